using Lineweave.Reports.Map;
using Lineweave.Reports.Tables;

namespace Lineweave.Reports.Page;

/// <summary>
/// What the report's script is given. Rows of the tables are in the order of the lines, routes and sites.
/// </summary>
/// <param name="Lines">The line systems.</param>
/// <param name="Routes">
/// For each route, its sections as: line, start position, end position, and then first and count of each range of
/// wavelengths.
/// </param>
/// <param name="Tables">By name.</param>
internal sealed record PageData(
    IEnumerable<PageLine> Lines,
    IEnumerable<IEnumerable<long[]>> Routes,
    Dictionary<string, DesignTable> Tables
)
{
    private static readonly TableKind[] Shown =
    [
        TableKind.Lines,
        TableKind.Routes,
        TableKind.Materials,
        TableKind.Unserved,
    ];

    public static PageData Of(Survey survey)
    {
        var lines = survey.Design.LineSystems.Select((line, number) => LineOf(survey, line, number));
        var routes = survey.Design.Routes.Select(route => route.Sections.Select(section => Packed(survey, section)));
        var tables = Shown.ToDictionary(kind => kind.Name, kind => kind.Of(survey, withCourse: false));
        return new PageData(lines, routes, tables);
    }

    private static PageLine LineOf(Survey survey, LineSystem line, int number)
    {
        var sites = line.Nodes.Select(node => survey.SiteIndex[node]);
        return new PageLine(line.Id, Palette.ColourOf(number), sites, survey.Loads[number]);
    }

    private static long[] Packed(Survey survey, Section section)
    {
        var stretch = survey.StretchOf(section);
        var ranges = section.Wavelengths.SelectMany(range => new[] { range.First, range.Count });
        return [stretch.Line, stretch.From, stretch.To, .. ranges];
    }
}

internal sealed record PageLine(string Id, string Colour, IEnumerable<int> Sites, long[] Loads);
