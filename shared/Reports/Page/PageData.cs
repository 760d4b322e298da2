using Lineweave.Reports.Map;
using Lineweave.Reports.Tables;

namespace Lineweave.Reports.Page;

/// <summary>What the report's script is given. Rows of the tables are in the order of the lines, routes and sites.</summary>
/// <param name="Lines">The line systems.</param>
/// <param name="Routes">For each route, its sections as: line, start position, end position, and then first and count of each range of wavelengths.</param>
/// <param name="Tables">By name.</param>
internal sealed record PageData(
    IEnumerable<PageLine> Lines,
    IEnumerable<IEnumerable<long[]>> Routes,
    Dictionary<string, DesignTable> Tables
)
{
    public static PageData Of(Survey survey) =>
        new(
            survey.Design.LineSystems.Select(
                (line, number) =>
                    new PageLine(
                        line.Id,
                        Palette.ColourOf(number),
                        line.Nodes.Select(node => survey.SiteIndex[node]),
                        survey.Loads[number]
                    )
            ),
            survey.Design.Routes.Select(route => route.Sections.Select(section => Packed(survey, section))),
            new[]
            {
                DesignTable.Lines(survey, withCourse: false),
                DesignTable.Routes(survey, withCourse: false),
                DesignTable.Materials(survey),
                DesignTable.Unserved(survey),
            }.ToDictionary(table => table.Name)
        );

    private static long[] Packed(Survey survey, Section section)
    {
        var (line, from, to) = survey.StretchOf(section);
        return [line, from, to, .. section.Wavelengths.SelectMany(range => new[] { range.First, range.Count })];
    }
}

internal sealed record PageLine(string Id, string Colour, IEnumerable<int> Sites, long[] Loads);
