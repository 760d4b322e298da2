using Lineweave.Core.Model.Validation;
using Lineweave.Formats.Growth;
using Lineweave.Formats.Maps;
using Lineweave.Formats.Overruling;
using Lineweave.Formats.Tables;
using Lineweave.Mapping;

namespace Lineweave.Formats;

/// <summary>A file's bytes, and what messages call it.</summary>
internal sealed record SourceFile(string Name, ReadOnlyMemory<byte> Content);

/// <summary>What the files leave open, and the limits and prices that override theirs.</summary>
internal sealed record ReadOptions
{
    public bool AllPairs { get; init; }

    /// <summary>How much traffic one wavelength carries.</summary>
    public double? ChannelRate { get; init; }

    /// <summary>A fibre's length as a multiple of the great circle, where no length is stated.</summary>
    public double? RouteFactor { get; init; }

    public char? DecimalMark { get; init; }

    /// <summary>For text that is not Unicode.</summary>
    public string? Encoding { get; init; }

    public Overrules Overrules { get; init; } = new();

    /// <summary>On a map, points that are no further apart are the same place.</summary>
    public double? SamePlaceKm { get; init; }

    /// <summary>The file of sites, if any. A map asks for it early, to cut its lines at them.</summary>
    public Lazy<FileContents?>? SitesFile { get; init; }

    /// <summary>For each demand that states no protection.</summary>
    public Protection? Protect { get; init; }

    /// <summary>For each link that states none.</summary>
    public int? FiberPairs { get; init; }

    public Objective? Objective { get; init; }

    public Limits Limits { get; init; } = new();

    public Prices? Prices { get; init; }

    /// <summary>A network alone will do, as for converting it.</summary>
    public bool AllowsNoDemands { get; init; }

    /// <summary>The problem is kept for later, so the notes on signal quality are given even without a limit.</summary>
    public bool IsConversion { get; init; }

    /// <summary>In the design to grow. A design is far larger than its problem, so only a server limits it.</summary>
    public int MostDesignObjects { get; init; } = int.MaxValue;
}

/// <summary>A problem in one or more files of any format.</summary>
internal sealed record ProblemFiles(SourceFile Network, SourceFile? Demands = null, SourceFile? Sites = null)
{
    /// <summary>A table of prices, which override those in the other files.</summary>
    public SourceFile? Prices { get; init; }

    /// <summary>A design to grow: its line systems are installed, and its routes are live.</summary>
    public SourceFile? From { get; init; }

    /// <exception cref="InvalidInputException">With every fault that could be found.</exception>
    public ProblemReading Read(ReadOptions options)
    {
        if (options.AllPairs && Demands is not null)
        {
            throw new InvalidInputException(
                "--all-pairs",
                "BAD_USAGE",
                "It makes the demands, so it cannot go with --demands."
            );
        }

        var findings = new Findings();
        var sitesFile = new Lazy<FileContents?>(() =>
            Sites is null ? null : FormatDetector.Read(Sites, Role.Sites, options, findings)
        );
        var network = FormatDetector.Read(Network, Role.Network, options with { SitesFile = sitesFile }, findings);
        var sites = sitesFile.Value;
        var demands = Demands is null ? null : FormatDetector.Read(Demands, Role.Demands, options, findings);
        var sitesLeft = GivenSites.AreTaken(network, sites) ? null : sites;
        var spec = ProblemAssembly.Of(network, sitesLeft, demands, options, findings);
        spec = Overridden(spec, options);
        spec = spec with { Prices = PricesFor(spec, network.PriceTable ?? demands?.PriceTable, options, findings) };
        var grown = From is null ? null : GrownProblem.Of(spec, this, options, findings);
        var problem = Validate(grown?.Spec ?? spec, grown, findings);
        if (options.FiberPairs > 1 && spec.Objective != Objective.Price && !options.IsConversion)
        {
            findings.Note("Every link lights one fibre pair, as --fiber-pairs counts only with --objective price.");
        }

        var signalMatters = options.IsConversion || problem.Spec.Limits.MinGsnrDb is not null;
        var notes = signalMatters ? [.. findings.Notes, .. findings.OnSignal.Notes] : findings.Notes;
        return new ProblemReading(problem, notes) { Readings = ProblemReading.ReadingsOf(network, sites, demands) };
    }

    private ProblemSpec Overridden(ProblemSpec spec, ReadOptions options) =>
        spec with
        {
            Name = spec.Name.Length > 0 ? spec.Name : Path.GetFileNameWithoutExtension(Network.Name),
            Demands = Protected(spec.Demands, options.Protect),
            Limits = Overridden(spec.Limits, options.Limits),
            Links = WithFiberPairs(spec.Links, options.FiberPairs),
            Objective = options.Objective ?? spec.Objective,
        };

    private Prices? PricesFor(ProblemSpec spec, PriceTable? sheet, ReadOptions options, Findings findings)
    {
        var given = Prices is null ? options.Prices : PriceChoice.OfFile(Prices, options, findings);
        given ??= spec.Prices;
        if (sheet is null)
        {
            return given;
        }

        if (given is null)
        {
            return PriceChoice.OfSheet(sheet, spec, options, findings);
        }

        findings.Note($"Ignored the prices in {sheet.Place}, as others were given.");
        return given;
    }

    private static IReadOnlyList<Link> WithFiberPairs(IReadOnlyList<Link> links, int? byDefault)
    {
        if (byDefault is null)
        {
            return links;
        }

        return [.. links.Select(link => link with { FiberPairs = link.FiberPairs ?? byDefault })];
    }

    /// <summary>Protobuf's merge takes every field that is set, so none has to be named here.</summary>
    private static Limits Overridden(Limits own, Limits overrides)
    {
        var merged = new ProblemSpec { Limits = own }.ToMessage();
        merged.MergeFrom(new ProblemSpec { Limits = overrides }.ToMessage());
        return merged.ToModel().Limits;
    }

    private static IReadOnlyList<Demand> Protected(IReadOnlyList<Demand> demands, Protection? byDefault)
    {
        if (byDefault is null)
        {
            return demands;
        }

        return [.. demands.Select(demand => demand with { Protection = demand.Protection ?? byDefault })];
    }

    private Problem Validate(ProblemSpec spec, GrownProblem? grown, Findings findings)
    {
        var faults = new Faults();
        var problem = faults.Gather(() => Problem.From(spec));
        var demandsFile = Demands ?? Network;
        foreach (var fault in faults.All)
        {
            if (grown is not null && GrownProblem.IsInDesign(fault))
            {
                findings.Add(From!.Name, grown.InTermsOfDesign(fault));
                continue;
            }

            var isInDemands = fault.Field.StartsWith("demands", StringComparison.Ordinal);
            var isInPrices = fault.Field.StartsWith("prices", StringComparison.Ordinal);
            var otherFile = isInPrices ? Prices ?? Network : Network;
            var file = isInDemands ? demandsFile : otherFile;
            findings.Add(file.Name, fault);
        }

        findings.ThrowIfFaulty();
        return problem!;
    }
}
