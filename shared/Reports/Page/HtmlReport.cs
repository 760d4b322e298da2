using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Lineweave.Reports.Map;

namespace Lineweave.Reports.Page;

/// <summary>The report: one file, whose policy lets it run its own script and fetch nothing.</summary>
internal static partial class HtmlReport
{
    public static void Write(Survey survey, Stream output)
    {
        var slots = SlotsOf(survey);

        // The page alternates text and slots. One pass over it means that no user's text is ever taken for a slot.
        var parts = Slot().Split(Resources.Text("report.html"));
        foreach (var (index, part) in parts.Index())
        {
            var isSlot = index % 2 == 1;
            if (isSlot && part == "data")
            {
                // The default encoder escapes '<', so no name can end the element.
                JsonSerializer.Serialize(output, PageData.Of(survey), JsonSerializerOptions.Web);
            }
            else
            {
                output.Write(Encoding.UTF8.GetBytes(isSlot ? slots[part] : part));
            }
        }
    }

    public static string Escaped(string text) => WebUtility.HtmlEncode(PlainText.Of(text));

    public static string FigureHtml(Figure figure) =>
        $"<div><dt>{figure.Label}</dt><dd><b>{figure.Value}</b>{Escaped(figure.Remark)}</dd></div>";

    private static Dictionary<string, string> SlotsOf(Survey survey)
    {
        var problem = survey.Problem;
        var design = survey.Design;
        var map = new SvgMap(survey);
        var script = Resources.Text(
            "dom.js",
            "table.js",
            "map.js",
            "plan.js",
            "details.js",
            "demand.js",
            "spectrum.js",
            "cuts.js",
            "signal.js",
            "page.js"
        );
        return new Dictionary<string, string>
        {
            ["hash"] = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script))),
            ["style"] = Resources.Text("map.css", "report.css"),
            ["script"] = script,
            ["title"] = Escaped(Headline.TitleOf(problem)),
            ["size"] = Escaped(Headline.SizeOf(problem)),
            ["figures"] = string.Concat(Headline.Of(problem, design).Select(FigureHtml)),
            ["warnings"] = string.Concat(Warnings(survey).Select(WarningHtml)),
            ["map"] = map.Draw().ToString(SaveOptions.DisableFormatting),
            ["credit"] = map.Credit,
            ["key"] = MapKey.Draw(survey).ToString(SaveOptions.DisableFormatting),
            ["order"] = survey.Growth is { } growth ? WorkOrderSection.Of(survey, growth) : "",
            ["margins"] = MarginsOf(survey),
            ["spending"] = survey.Spending is { } spending ? BarCharts.OfSpending(spending) : "",
            ["objective"] = survey.Spending is null ? "Cost" : "Price",
            ["costs"] = BarCharts.OfCandidates(design, survey.Spending),
            ["guarantee"] = survey.Spending is { HasOtherPrices: true } ? "" : Escaped(design.Guarantee),
        };
    }

    private static string MarginsOf(Survey survey) =>
        survey is { Signal: { } signal, Design.Routes.Count: > 0 }
            ? new MarginPlot(survey, signal).Draw().ToString(SaveOptions.DisableFormatting)
            : "";

    private static string WarningHtml(string warning) => $"<p class=\"warning\"><b>Warning.</b> {Escaped(warning)}</p>";

    private static IEnumerable<string> Warnings(Survey survey)
    {
        if (survey.Spending is { HasOtherPrices: true })
        {
            yield return Spending.OtherPrices;
        }

        var design = survey.Design;
        if (design.CutShort)
        {
            yield return Headline.CutShort;
        }

        if (design.Unserved.Count > 0)
        {
            var units = Count(design.Unserved.Sum(entry => entry.Units), "unit");
            yield return $"{units} cannot be carried. The table of unserved demands says why.";
        }

        if (design.Unprotected.Count > 0)
        {
            var units = Count(design.Unprotected.Sum(entry => entry.Units), "unit");
            yield return $"No backup protects {units} that asked for one. The table of unprotected units says why.";
        }

        foreach (var warning in design.Warnings)
        {
            yield return warning;
        }
    }

    [GeneratedRegex(@"\{\{(\w+)\}\}")]
    private static partial Regex Slot();
}
