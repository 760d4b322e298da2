namespace Lineweave.Core.Model.Problems;

/// <summary>How long light takes in fibre.</summary>
internal static class Latency
{
    public const double KmPerMillisecond = 204;
}
