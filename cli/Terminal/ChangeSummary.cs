using static Lineweave.Core.Model.Problems.Wording;

namespace Lineweave.Cli.Terminal;

/// <summary>A comparison of two designs, for a planner to read.</summary>
internal sealed class ChangeSummary(TextWriter output, int mostListed)
{
    public void Write(Comparison changes)
    {
        Table.Write(output, ["", ">A", ">B", ">change"], changes.Totals.Select(Row));
        ListSites(changes);
        List(
            $"{Count(changes.LinesRemoved.Count, "line system")} only in A",
            ["line", "sites"],
            changes.LinesRemoved,
            Row
        );
        List($"{Count(changes.LinesAdded.Count, "line system")} only in B", ["line", "sites"], changes.LinesAdded, Row);
        ListDemands(changes);
        if (changes is { Sites: [], LinesRemoved: [], LinesAdded: [], Demands: [] })
        {
            output.WriteLine("\nThe designs have the same line systems and routes.");
        }
    }

    private static string Signed(double change) => change == 0 ? "" : $"{change:+#,0.##;-#,0.##}";

    private static string[] Row(TotalChange total) =>
        [total.Label, Stated(total.Before), Stated(total.After), Signed((total.After - total.Before) ?? 0)];

    private static string Stated(double? figure) => figure is null ? "not given" : $"{figure:#,0.##}";

    private static string[] Row(SiteChange site) =>
        [
            site.Site,
            Signed(site.After.EndTerminals - site.Before.EndTerminals),
            Signed(site.After.Oadms - site.Before.Oadms),
            Signed(site.After.Transponders - site.Before.Transponders),
            Signed(site.After.Regenerators - site.Before.Regenerators),
        ];

    private static string[] RowWithPrice(SiteChange site) =>
        [.. Row(site), Signed((site.After.Price ?? 0) - (site.Before.Price ?? 0))];

    private static string[] Row(LineSystem line) => [line.Id, string.Join(" > ", line.Nodes)];

    private static string[] Row(DemandChange demand) =>
        [demand.Demand, Signed(demand.CostChange), Describe(demand.Before), Describe(demand.After)];

    private static string[] RowWithDifferences(DemandChange demand) =>
        [.. Row(demand), string.Join(", ", demand.Differences)];

    private static string Describe(Carriage carriage)
    {
        if (carriage.Routes.Length == 0)
        {
            return "not carried";
        }

        var routes = carriage.Routes.Select(Describe);
        var missing = carriage.Unprotected.Select(entry => $"{entry.Units:N0} unprotected ({entry.Reason})");
        return string.Join("; ", routes.Concat(missing));
    }

    private static string Describe(Route route)
    {
        var working = $"{Count(route.Units, "unit")} {Describe(RoutePath.WorkingOf(route))}";
        return RoutePath.BackupOf(route) is { } backup ? $"{working}, backup {Describe(backup)}" : working;
    }

    private static string Describe(RoutePath path)
    {
        var journey = $"over {Count(path.Links.Count(), "link")}";
        return path.Sections.Count > 1 ? $"{journey}, O-E-O at {string.Join(", ", path.ConversionSites)}" : journey;
    }

    private void ListSites(Comparison changes)
    {
        var title = $"Materials change at {Count(changes.Sites.Count, "site")}";
        string[] headings = ["site", ">end terminals", ">OADMs", ">transponders", ">regenerators"];
        if (changes.HasSitePrices)
        {
            List(title, [.. headings, ">price"], changes.Sites, RowWithPrice);
        }
        else
        {
            List(title, headings, changes.Sites, Row);
        }
    }

    private void ListDemands(Comparison changes)
    {
        var title = $"Routes change for {changes.Demands.Count:N0} of {Count(changes.DemandCount, "demand")}";
        string[] headings = ["demand", ">cost", "in A", "in B"];
        if (changes.HasProtection)
        {
            List(title, [.. headings, "differs in"], changes.Demands, RowWithDifferences);
        }
        else
        {
            List(title, headings, changes.Demands, Row);
        }
    }

    private void List<T>(string title, string[] headings, IReadOnlyList<T> items, Func<T, string[]> row)
    {
        if (items.Count == 0)
        {
            return;
        }

        output.WriteLine($"\n{title}:");
        Table.Write(output, headings, items.Take(mostListed).Select(row));
        if (items.Count > mostListed)
        {
            output.WriteLine($"... and {items.Count - mostListed:N0} more, which --all lists.");
        }
    }
}
