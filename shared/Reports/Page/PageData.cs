using Lineweave.Core.Model.Problems;
using Lineweave.Reports.Map;
using Lineweave.Reports.Tables;

namespace Lineweave.Reports.Page;

/// <summary>
/// What the report's script is given. Rows of the tables are in the order of the lines, routes, links and sites.
/// </summary>
/// <param name="Lines">The line systems.</param>
/// <param name="Routes">
/// For each route, its sections as: line, start position, end position, and then first and count of each range of
/// wavelengths.
/// </param>
/// <param name="Backups">For each route, the sections of its backup in the same form, or none.</param>
/// <param name="LinkEnds">For each link, its two sites.</param>
/// <param name="RiskGroups">In the order in which the links name them.</param>
/// <param name="Tables">By title.</param>
/// <param name="Signal">Null when signal quality is not limited.</param>
internal sealed record PageData(
    IEnumerable<PageLine> Lines,
    IEnumerable<IEnumerable<long[]>> Routes,
    IEnumerable<IEnumerable<long[]>> Backups,
    IEnumerable<int[]> LinkEnds,
    IEnumerable<PageRiskGroup> RiskGroups,
    Dictionary<string, DesignTable> Tables,
    PageSignal? Signal
)
{
    private static readonly TableKind[] Shown =
    [
        TableKind.Lines,
        TableKind.Routes,
        TableKind.Materials,
        TableKind.Unserved,
        TableKind.Unprotected,
        TableKind.Links,
        TableKind.Failures,
    ];

    public double KmPerMillisecond { get; } = Latency.KmPerMillisecond;

    public long? WavelengthsPerFiber { get; init; }

    public static PageData Of(Survey survey)
    {
        var links = survey.Problem.Links;
        var linkIndex = links.Index().ToDictionary(link => link.Item.Id, link => link.Index);
        var lines = survey.Design.LineSystems.Select((line, number) => LineOf(survey, line, number, linkIndex));
        var routes = survey.Design.Routes.Select(route => Packed(survey, route.Sections));
        var backups = survey.Design.Routes.Select(route => Packed(survey, route.Backup?.Sections ?? []));
        var linkEnds = links.Select(link => new[] { survey.SiteIndex[link.Source], survey.SiteIndex[link.Target] });
        var riskGroups =
            from link in links
            from name in link.RiskGroups.Distinct()
            group linkIndex[link.Id] by name into members
            select new PageRiskGroup(members.Key, [.. members]);
        var tables = Shown.ToDictionary(kind => kind.Title, kind => kind.Of(survey, withCourse: false));
        if (survey.Growth is not null)
        {
            var steps = TableKind.Steps.Of(survey);
            tables[steps.Name] = steps with { Rows = steps.Rows.Take(WorkOrderSection.MostSteps) };
            tables[TableKind.Purchases.Title] = TableKind.Purchases.Of(survey);
        }

        return new PageData(lines, routes, backups, linkEnds, riskGroups, tables, SignalOf(survey))
        {
            WavelengthsPerFiber = survey.Problem.Limits.WavelengthsPerFiber,
        };
    }

    private static PageSignal? SignalOf(Survey survey)
    {
        var sections = survey.Paths.SelectMany(path => path.Sections);
        return survey.Signal is { } signal ? new PageSignal(signal.LimitDb, sections.Select(signal.GsnrDb)) : null;
    }

    private static PageLine LineOf(Survey survey, LineSystem line, int number, Dictionary<string, int> linkIndex)
    {
        var sites = line.Nodes.Select(node => survey.SiteIndex[node]);
        var links = line.Links.Select(link => linkIndex[link]);
        return new PageLine(line.Id, Palette.ColourOf(number), sites, links, survey.Loads[number]);
    }

    private static IEnumerable<long[]> Packed(Survey survey, IEnumerable<Section> sections) =>
        sections.Select(section => Packed(survey, section));

    private static long[] Packed(Survey survey, Section section)
    {
        var stretch = survey.StretchOf(section);
        var ranges = section.Wavelengths.SelectMany(range => new[] { range.First, range.Count });
        return [stretch.Line, stretch.From, stretch.To, .. ranges];
    }
}

internal sealed record PageLine(string Id, string Colour, IEnumerable<int> Sites, IEnumerable<int> Links, long[] Loads);

internal sealed record PageRiskGroup(string Name, int[] Links);

/// <summary>The limit, and each section's figure: route by route, the working path before the backup.</summary>
internal sealed record PageSignal(double LimitDb, IEnumerable<double> GsnrsDb);
