namespace Lineweave.Core.Tests.Support;

/// <summary>Gives a problem live routes, by designing its network as it might have been some years before.</summary>
internal sealed class Past(Random random, ProblemSpec today)
{
    /// <summary>Where fibres have no limit, live wavelengths are spread over so many more than they need.</summary>
    private const int SpareWavelengths = 4;

    public ProblemSpec PutInService(bool keepsIdleLines)
    {
        var design = Designer.Solve(Problem.From(EarlierProblem()), threads: 1);
        var routes = random.OneIn(4) ? design.Routes : Scattered(design);
        var isLive = routes.ToLookup(_ => !random.OneIn(4));
        var live = isLive[true].ToList();
        var freed = keepsIdleLines && random.OneIn(2) ? isLive[false].ToList() : [];
        var inService = live.SelectMany(SectionsOf).Select(section => section.LineSystem).ToHashSet();
        return today with
        {
            LineSystems = [.. design.LineSystems.Where(line => keepsIdleLines || inService.Contains(line.Id))],
            LiveRoutes = live,
            FreedRoutes = freed,
        };
    }

    private static IEnumerable<Section> SectionsOf(Route route) => route.Sections.Concat(route.Backup?.Sections ?? []);

    private static IEnumerable<long> NumbersOf(Section section) =>
        from range in section.Wavelengths
        from offset in Enumerable.Range(0, (int)range.Count)
        select range.First + offset;

    /// <summary>Fewer links and less traffic, and at times limits that were tightened since.</summary>
    private ProblemSpec EarlierProblem()
    {
        var installed = today.LineSystems.SelectMany(line => line.Links).ToHashSet();
        var links = today.Links.Where(link => installed.Contains(link.Id) || !random.OneIn(5)).ToList();
        var linkIds = links.Select(link => link.Id).ToHashSet();
        var wasLax = random.OneIn(3);
        var demands =
            from demand in today.Demands
            where linkIds.IsSupersetOf(demand.Route ?? []) && !random.OneIn(4)
            select demand with
            {
                Units = random.NextInt64(1, demand.Units + 1),
                Protection = random.OneIn(5) ? null : demand.Protection,
                MaxKm = wasLax ? null : demand.MaxKm,
            };
        return today with
        {
            Links = links,
            Demands = [.. demands],
            Limits = wasLax ? new Limits(WavelengthsPerFiber: today.Limits.WavelengthsPerFiber) : today.Limits,
        };
    }

    /// <summary>The design's routes, with each line's wavelengths shuffled over its whole spectrum.</summary>
    private List<Route> Scattered(Design design)
    {
        var highest = design.Routes.SelectMany(SectionsOf).SelectMany(NumbersOf).DefaultIfEmpty().Max();
        var width = (int)(today.Limits.WavelengthsPerFiber ?? highest + SpareWavelengths);
        var spectra = design.LineSystems.ToDictionary(line => line.Id, _ => ShuffledSpectrum(width));
        return [.. design.Routes.Select(Retuned)];

        Route Retuned(Route route) =>
            route with
            {
                Sections = [.. route.Sections.Select(RetunedSection)],
                Backup = route.Backup is { } backup ? new Backup([.. backup.Sections.Select(RetunedSection)]) : null,
            };

        Section RetunedSection(Section section)
        {
            var numbers = NumbersOf(section).Select(number => spectra[section.LineSystem][number - 1]);
            return section with { Wavelengths = [.. numbers.Select(number => new WavelengthRange(number, 1))] };
        }
    }

    private int[] ShuffledSpectrum(int width)
    {
        int[] numbers = [.. Enumerable.Range(1, width)];
        random.Shuffle(numbers);
        return numbers;
    }
}
