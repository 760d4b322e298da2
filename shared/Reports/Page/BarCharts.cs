using System.Globalization;

namespace Lineweave.Reports.Page;

/// <summary>The report's bar charts, as HTML.</summary>
internal static class BarCharts
{
    /// <summary>The table of materials has them all.</summary>
    private const int MostSites = 10;

    /// <summary>The bound and what each algorithm reached, in what the objective counts.</summary>
    public static string OfCandidates(Design design, Spending? spending)
    {
        var bound = spending is null ? design.LowerBound : spending.Bound;
        var claim = BoundScope.Of(design) ?? "no design costs less";
        List<Bar> bars = bound is { } least ? [new("lower bound", least, claim, IsBound: true)] : [];

        var itself = new Candidate("this design", design.Cost, BlockedUnits: 0) { Price = spending?.Price };
        var candidates = design.Candidates.Where(IsComparable).DefaultIfEmpty(itself);
        var unprotectedUnits = design.Unprotected.Sum(entry => entry.Units);
        foreach (var candidate in candidates)
        {
            var amount = spending is null ? candidate.Cost : candidate.Price!.Value;
            var remark = LackOf(candidate, unprotectedUnits) ?? DistanceOf(amount, bound ?? 0);
            bars.Add(new Bar(candidate.Algorithm, amount, remark));
        }

        return Rows(bars);

        bool IsComparable(Candidate candidate) =>
            spending is null || (candidate.Price is not null && !spending.HasOtherPrices);
    }

    /// <summary>A section of the page, with the money by kind and at the dearest sites.</summary>
    public static string OfSpending(Spending spending)
    {
        var kinds = spending.Kinds.Select(kind => BarOf(kind.Name, kind.PriceIn(spending.Bill.Total)));
        var sites = spending.DearestSites.Take(MostSites).Select(site => BarOf(site.Node, site.Equipment.Price ?? 0));
        return "<section id=\"spending\"><h2>Where the money goes</h2>"
            + Chart("By kind", [.. kinds])
            + Chart("Dearest sites", [.. sites])
            + "</section>";

        Bar BarOf(string name, double amount) => new(name, amount, spending.ShareOf(amount));
    }

    private static string? LackOf(Candidate candidate, long unprotectedUnits)
    {
        if (candidate.BlockedUnits > 0)
        {
            return $"{Count(candidate.BlockedUnits, "unit")} blocked";
        }

        var protectsFewer = candidate.UnprotectedUnits > unprotectedUnits;
        return protectsFewer ? $"{Count(candidate.UnprotectedUnits, "unit")} unprotected" : null;
    }

    private static string DistanceOf(double amount, double bound)
    {
        if (bound <= 0)
        {
            return "";
        }

        var percent = 100.0 * (amount - bound) / bound;
        return Money.AreSame(amount, bound) ? "at the bound" : $"{percent:0.0}% above the bound";
    }

    private static string Chart(string title, List<Bar> bars) =>
        bars.Count == 0 ? "" : $"<h3>{title}</h3><table aria-label=\"{title}\"><tbody>{Rows(bars)}</tbody></table>";

    private static string Rows(List<Bar> bars)
    {
        var highest = bars.Max(bar => bar.Amount);
        return string.Concat(bars.Select(bar => Row(bar, highest > 0 ? bar.Amount / highest : 0)));
    }

    private static string Row(Bar bar, double share)
    {
        var width = (100 * share).ToString("0.#", CultureInfo.InvariantCulture);
        var style = bar.IsBound ? "bar bound" : "bar";
        return $"<tr><th scope=\"row\">{HtmlReport.Escaped(bar.Name)}</th>"
            + $"<td class=\"number\">{Money.Text(bar.Amount)}</td>"
            + $"<td class=\"{style}\"><i style=\"width:{width}%\"></i></td>"
            + $"<td>{bar.Remark}</td></tr>";
    }

    private sealed record Bar(string Name, double Amount, string Remark, bool IsBound = false);
}
