using Lineweave.Core.Model.Problems;

namespace Lineweave.Reports.Gnpy;

/// <summary>A valid design as the two files from which GNPy 2.12 routes and measures it. See docs/signal.md.</summary>
internal sealed class GnpyExport
{
    /// <summary>
    /// Far more than GNPy can work through. It keeps a length in the wrong unit from filling the disk.
    /// </summary>
    public const long MostSpans = 1_000_000;

    private readonly GnpyTopology topology;
    private readonly GnpyRequests requests;

    public GnpyExport(ProblemSpec problem, Design design)
    {
        var band = new GnpyBand(design);
        topology = new GnpyTopology(problem, design.LineSystems);
        requests = new GnpyRequests(design, band);
        Caveats = [.. GnpyCaveats.Of(problem, design, band)];

        var signal = new SignalModel(problem.Limits);
        var lighting = new Lighting(problem, design);
        var litPairs = problem.Links.SelectMany(link => Enumerable.Repeat(link, lighting.PairsOn(link)));
        Spans = litPairs.SelectMany(signal.SpansOf).Sum(run => run.Count);
    }

    /// <summary>What GNPy's answer will not confirm, in words.</summary>
    public IReadOnlyList<string> Caveats { get; }

    public long Spans { get; }

    public void WriteTopology(Stream output) => topology.Write(output);

    public void WriteRequests(Stream output) => requests.Write(output);
}
