namespace Lineweave.Reports.Growing;

/// <summary>The work order in a few figures, for the terminal and the report.</summary>
internal static class GrowthFigures
{
    private const int MostDemandsNamed = 3;

    public static IEnumerable<Figure> Of(Growth growth)
    {
        yield return new("Live units kept", $"{Growth.UnitsOf(growth.Live):N0}", OnRoutes(growth.Live));
        yield return new("New units", $"{Growth.UnitsOf(growth.New):N0}", OnRoutes(growth.New));
        if (growth.Freed.Count > 0)
        {
            var demands = growth.Freed.Select(route => route.Demand).Distinct().ToList();
            var remark = $"{OnRoutes(growth.Freed)} of {Some(demands, Quote, MostDemandsNamed)}";
            yield return new("Freed units", $"{Growth.UnitsOf(growth.Freed):N0}", remark);
        }

        yield return new("New line systems", $"{growth.NewLines.Count:N0}");
        yield return new("Sites to visit", $"{growth.SitesToVisit:N0}");
    }

    /// <summary>What to buy, and what is left over if anything is.</summary>
    public static IEnumerable<string> SentencesOf(Growth growth)
    {
        var toBuy = growth.Order.ToBuy;
        if (toBuy.Sites.Count == 0)
        {
            yield return "To buy: nothing.";
        }
        else
        {
            var price = toBuy.Total.Price is { } amount ? $"; price {Money.Text(amount)}" : "";
            yield return $"To buy: {Describe(toBuy.Total)}{price}.";
        }

        if (growth.Order.Spare is { Sites.Count: > 0 } spare)
        {
            yield return $"Spare: {Describe(spare.Total)}, at {Count(spare.Sites.Count, "site")}.";
        }
    }

    private static string OnRoutes(IReadOnlyList<Route> routes) =>
        routes.Count > 0 ? $"on {Count(routes.Count, "route")}" : "";

    private static string Describe(Equipment total)
    {
        (long Pieces, string Noun)[] kinds =
        [
            (total.EndTerminals, "end terminal"),
            (total.Oadms, "OADM"),
            (total.Transponders, "transponder"),
            (total.Regenerators, "regenerator"),
            (total.Amplifiers ?? 0, "amplifier"),
        ];
        var parts = kinds.Where(kind => kind.Pieces > 0).Select(kind => Count(kind.Pieces, kind.Noun)).ToList();
        if (total.FiberKm is > 0 and var km)
        {
            parts.Add($"{km:N0} km of lit fibre");
        }

        return string.Join(", ", parts);
    }
}
