using static Lineweave.Core.Model.Problems.Wording;

namespace Lineweave.Cli.Terminal;

/// <summary>The summary's sentences on where the money goes, and on which fibres it is spent.</summary>
internal static class SpendingSummary
{
    // The report and the workbook have the rest.
    private const int MostSites = 3;
    private const int MostLinks = 6;

    public static IEnumerable<string> Of(ProblemSpec problem, Design design, Spending? spending)
    {
        var lighting = new Lighting(problem, design);
        return spending is null ? OnIdleLinks(problem, lighting) : [.. OnMoney(spending), .. OnLinks(lighting)];
    }

    private static IEnumerable<string> OnIdleLinks(ProblemSpec problem, Lighting lighting)
    {
        var idle = lighting.Idle;
        if (idle.Count == 0)
        {
            yield break;
        }

        var verb = idle.Count == 1 ? "carries" : "carry";
        var finding = $"{idle.Count:N0} of {Count(problem.Links.Count, "lit link")} {verb} nothing.";
        var installed = problem.LineSystems.SelectMany(line => line.Links).ToHashSet();
        var couldBeDark = idle.Exists(link => !installed.Contains(link.Id));
        yield return couldBeDark ? $"{finding} Try --objective price, which may leave links dark." : finding;
    }

    private static IEnumerable<string> OnMoney(Spending spending)
    {
        if (spending.Price <= 0)
        {
            yield break;
        }

        var total = spending.Bill.Total;
        var kinds =
            from kind in spending.Kinds
            let price = kind.PriceIn(total)
            where price > 0
            orderby price descending
            select Describe(kind.Name, price);
        yield return $"Spent on: {string.Join("; ", kinds)}.";

        var sites = spending.DearestSites.Take(MostSites);
        var dearest = sites.Select(site => Describe(Quote(site.Node), site.Equipment.Price ?? 0));
        yield return $"Dearest sites: {string.Join("; ", dearest)}.";

        string Describe(string name, double price) => $"{name} {Money.Text(price)} ({spending.ShareOf(price)})";
    }

    private static IEnumerable<string> OnLinks(Lighting lighting)
    {
        if (lighting.Dark is { Count: > 0 } dark)
        {
            yield return $"{Count(dark.Count, "dark link")}: {Some(dark, link => Quote(link.Id), MostLinks)}.";
        }

        if (lighting.Doubled is { Count: > 0 } doubled)
        {
            yield return $"{Count(doubled.Count, "doubled link")}: {Some(doubled, WithPairs, MostLinks)}.";
        }

        string WithPairs(Link link) => $"{Quote(link.Id)} ({Count(lighting.PairsOn(link), "pair")})";
    }
}
