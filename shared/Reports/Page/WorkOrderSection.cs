using Lineweave.Reports.Growing;

namespace Lineweave.Reports.Page;

/// <summary>The report's work order, as HTML. The script adds its two tables.</summary>
internal static class WorkOrderSection
{
    /// <summary>More would slow the page, and nobody works through them in a browser.</summary>
    public const int MostSteps = 10_000;

    private const string FreedFirst =
        "Take the freed routes down at every site before lighting new ones, which may use their wavelengths.";

    public static string Of(Survey survey, Growth growth)
    {
        var figures = string.Concat(GrowthFigures.Of(growth).Select(HtmlReport.FigureHtml));
        var sentences = string.Concat(GrowthFigures.SentencesOf(growth).Select(Paragraph));
        var notes = string.Concat(NotesOnSteps(survey, growth).Select(Paragraph));
        return $"<section id=\"order\"><h2>Work order</h2><dl class=\"figures\">{figures}</dl>{sentences}"
            + "<div id=\"purchases\"><h3>To buy and spare, by site</h3></div>"
            + $"<div id=\"steps\"><h3>Steps, by site</h3>{notes}</div></section>";
    }

    private static IEnumerable<string> NotesOnSteps(Survey survey, Growth growth)
    {
        if (growth.Freed.Count > 0 && growth.New.Count > 0)
        {
            yield return FreedFirst;
        }

        var steps = Steps.Of(survey, growth).Count();
        if (steps > MostSteps)
        {
            yield return $"These are the first {MostSteps:N0} of {steps:N0} steps. The workbook has them all.";
        }
    }

    private static string Paragraph(string text) => $"<p>{HtmlReport.Escaped(text)}</p>";
}
