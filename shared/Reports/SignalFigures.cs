using Lineweave.Core.Model.Problems;

namespace Lineweave.Reports;

/// <summary>
/// The signal quality of links and sections, to a hundredth of a decibel. It is worked out from the problem, since a
/// design from elsewhere may lack the figures, or have them for another limit.
/// </summary>
internal sealed class SignalFigures
{
    private const int Decimals = 2;

    private readonly SignalModel model;
    private readonly Dictionary<string, double> noiseOfLink;

    private SignalFigures(ProblemSpec problem, double limitDb)
    {
        model = new SignalModel(problem.Limits);
        noiseOfLink = problem.Links.ToDictionary(link => link.Id, model.NoiseOf);
        LimitDb = limitDb;
        SystemMarginDb = problem.Limits.SystemMarginDb ?? 0;
    }

    public double LimitDb { get; }

    /// <summary>The least margin that a section may have.</summary>
    public double SystemMarginDb { get; }

    /// <returns>Null when signal quality is not limited.</returns>
    public static SignalFigures? Of(ProblemSpec problem) =>
        problem.Limits.MinGsnrDb is { } limitDb ? new SignalFigures(problem, limitDb) : null;

    /// <summary>Where a link's figure comes from, as a word.</summary>
    public static string BasisOf(Link link) => link.GsnrDb is null ? "estimated" : "stated";

    /// <summary>Of the link alone, without add and drop.</summary>
    public double GsnrDb(Link link) => Rounded(Decibels.SnrOf(noiseOfLink[link.Id]));

    public double GsnrDb(Section section) => Rounded(model.GsnrDb(NoiseOf(section)));

    /// <summary>Over the limit. The system margin is a part of it.</summary>
    public double MarginDb(Section section) => Rounded(model.GsnrDb(NoiseOf(section)) - LimitDb);

    /// <summary>Whether it keeps the limit and the system margin.</summary>
    public bool Suffices(Section section) => model.GsnrDb(NoiseOf(section)) >= LimitDb + SystemMarginDb;

    public double NoiseOf(Section section) => section.Links.Sum(link => noiseOfLink[link]);

    public Section WeakestOf(RoutePath path) => path.Sections.MaxBy(NoiseOf)!;

    public long LineAmplifiersOn(Link link) => model.LineAmplifiersOn(link);

    /// <summary>Adding zero turns a negative zero into a plain one.</summary>
    private static double Rounded(double decibels) => Math.Round(decibels, Decimals) + 0.0;
}
