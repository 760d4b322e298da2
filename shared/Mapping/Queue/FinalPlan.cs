using Google.Protobuf;
using Wire = Lineweave.Queue.V1;

namespace Lineweave.Mapping;

/// <summary>A stored plan that has no more rounds, as far as the gateway needs to look into it.</summary>
public sealed class FinalPlan(ByteString bytes)
{
    private readonly Wire.Plan plan = Wire.Plan.Parser.Unpack(bytes);

    public ByteString Bytes => bytes;

    /// <summary>The job was ended before its stages were through.</summary>
    public bool IsStopped => plan.Stopped;

    /// <summary>How often a gateway has taken over making its design.</summary>
    public int Takeovers => plan.Takeovers;

    public FinalPlan WithTakeovers(int count) => new(new Wire.Plan(plan) { Takeovers = count }.Pack());
}
