using Google.Protobuf;

namespace Lineweave.V1;

public sealed partial class InstalledRoute
{
    /// <summary>A design's route, as <see cref="Problem.LiveRoutes"/> takes it.</summary>
    public static InstalledRoute From(Route route) => Parser.ParseFrom(route.ToByteString());
}
