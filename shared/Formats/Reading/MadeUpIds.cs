namespace Lineweave.Formats.Reading;

/// <summary>The ids that reading made up. They depend on the rows, so another year's file may give others.</summary>
internal sealed class MadeUpIds
{
    public HashSet<string> Links { get; } = [];

    public HashSet<string> Demands { get; } = [];
}
