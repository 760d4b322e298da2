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
        var script = Resources.Text("dom.js", "table.js", "map.js", "plan.js", "details.js", "page.js");
        var (problem, design) = (survey.Problem, survey.Design);
        var slots = new Dictionary<string, string>
        {
            ["hash"] = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script))),
            ["style"] = Resources.Text("map.css", "report.css"),
            ["script"] = script,
            ["title"] = Escaped(Headline.TitleOf(problem)),
            ["size"] = Escaped(Headline.SizeOf(problem)),
            ["figures"] = string.Concat(
                Headline
                    .Of(problem, design)
                    .Select(figure =>
                        $"<div><dt>{figure.Label}</dt><dd><b>{figure.Value}</b>{Escaped(figure.Remark)}</dd></div>"
                    )
            ),
            ["warnings"] = string.Concat(
                Warnings(design).Select(warning => $"<p class=\"warning\"><b>Warning.</b> {Escaped(warning)}</p>")
            ),
            ["map"] = new SvgMap(survey).Draw().ToString(SaveOptions.DisableFormatting),
            ["key"] = SvgMap.Key().ToString(SaveOptions.DisableFormatting),
            ["costs"] = CostBars(design),
            ["guarantee"] = Escaped(design.Guarantee),
        };

        // The page alternates text and slots. One pass over it means that no user's text is ever taken for a slot.
        foreach (var (index, part) in Slot().Split(Resources.Text("report.html")).Index())
        {
            if (index % 2 == 1 && part == "data")
            {
                // The default encoder escapes '<', so no name can end the element.
                JsonSerializer.Serialize(output, PageData.Of(survey), JsonSerializerOptions.Web);
            }
            else
            {
                output.Write(Encoding.UTF8.GetBytes(index % 2 == 0 ? part : slots[part]));
            }
        }
    }

    private static IEnumerable<string> Warnings(Design design) =>
        design.Unserved.Count > 0
            ? design.Warnings.Prepend(
                $"{Count(design.Unserved.Sum(entry => entry.Units), "unit")} cannot be carried. The table of unserved demands says why."
            )
            : design.Warnings;

    private static string CostBars(Design design)
    {
        var candidates = design
            .Candidates.DefaultIfEmpty(new Candidate("this design", design.Cost, 0))
            .Select(candidate =>
                (
                    Name: candidate.Algorithm,
                    candidate.Cost,
                    Remark: candidate.BlockedUnits > 0
                        ? $"{Count(candidate.BlockedUnits, "unit")} blocked"
                        : Above(candidate.Cost)
                )
            );
        var bars = candidates
            .Prepend((Name: "lower bound", Cost: design.LowerBound, Remark: "no design costs less"))
            .ToList();
        var most = Math.Max(1.0, bars.Max(bar => bar.Cost));
        return string.Concat(
            bars.Select(bar =>
                FormattableString.Invariant(
                    $"<tr><th scope=\"row\">{Escaped(bar.Name)}</th><td class=\"number\">{bar.Cost:N0}</td><td class=\"bar\"><i style=\"width:{100 * bar.Cost / most:0.#}%\"></i></td><td>{bar.Remark}</td></tr>"
                )
            )
        );

        string Above(long cost) =>
            design.LowerBound <= 0 ? ""
            : cost == design.LowerBound ? "at the bound"
            : $"{100.0 * (cost - design.LowerBound) / design.LowerBound:0.0}% above the bound";
    }

    private static string Escaped(string text) => WebUtility.HtmlEncode(PlainText.Of(text));

    [GeneratedRegex(@"\{\{(\w+)\}\}")]
    private static partial Regex Slot();
}
