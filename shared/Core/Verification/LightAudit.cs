using Lineweave.Core.Model.Problems;

namespace Lineweave.Core.Verification;

/// <summary>Says whether light crosses some links in one section.</summary>
internal sealed class LightAudit
{
    /// <summary>Forgives rounding in sums of noise.</summary>
    private const double SlackDb = 1e-6;

    private readonly Limits limits;
    private readonly SignalModel signal;

    /// <summary>By link id. Empty when signal quality is not limited.</summary>
    private readonly Dictionary<string, double> noise;

    public LightAudit(ProblemSpec problem)
    {
        limits = problem.Limits;
        signal = new SignalModel(limits);
        noise = signal.RequiredDb is null ? [] : problem.Links.ToDictionary(link => link.Id, signal.NoiseOf);
    }

    public double? RequiredDb => signal.RequiredDb;

    public bool IsPastReach(double km) => km > limits.ReachKm + Audit.SlackKm;

    /// <returns>The links' signal quality if it is too low, and otherwise null.</returns>
    public double? TooLowGsnrDb(IEnumerable<string> links)
    {
        if (signal.RequiredDb is not { } requiredDb)
        {
            return null;
        }

        var gsnrDb = signal.GsnrDb(links.Sum(link => noise[link]));
        return gsnrDb < requiredDb - SlackDb ? gsnrDb : null;
    }

    public bool Crosses(Link link) => !IsPastReach(link.LengthKm ?? 0) && TooLowGsnrDb([link.Id]) is null;
}
