namespace Lineweave.Reports;

/// <summary>The headline's figures in money.</summary>
internal static class PriceFigures
{
    /// <summary>What the headline opens with under the price objective.</summary>
    public static IEnumerable<Figure> Of(ProblemSpec problem, Design design, Spending spending)
    {
        var price = spending.Price;
        string[] remarks = [Headline.FinderOf(design), problem.Prices is null ? "at the default prices" : ""];
        yield return new("Price", Money.Text(price), string.Join(", ", remarks.Where(remark => remark.Length > 0)));
        if (spending.Bound is { } bound)
        {
            var gap = Money.AreSame(price, bound) ? 0 : price - bound;
            var remark = BoundScope.Remark(design, spending.ShareOf(gap));
            yield return new("Price bound", Money.Text(bound), remark);
        }

        var summary = spending.HasOtherPrices ? null : design.Summary;
        if (summary?.ShortestPathPrice is { } shortest && !Headline.LacksRoom(design))
        {
            yield return Alternative(Headline.ShortestPathLabel(summary), shortest, price);
        }

        if (summary?.RoadmPrice is { } withRoadms)
        {
            yield return WithRoadms(withRoadms, price);
        }

        yield return LitPairs(problem, design);
    }

    /// <summary>Under the default objective, the price is a headline figure only beside that of the ROADMs.</summary>
    public static IEnumerable<Figure> AgainstRoadms(Design design)
    {
        if (design is { Materials.Total.Price: { } price, Summary.RoadmPrice: { } withRoadms })
        {
            yield return new("Price", Money.Text(price));
            yield return WithRoadms(withRoadms, price);
        }
    }

    private static Figure WithRoadms(double withRoadms, double price) =>
        Alternative("With ROADMs everywhere", withRoadms, price);

    private static Figure Alternative(string label, double alternative, double price)
    {
        var remark = Money.AreSame(price, alternative) ? "the same price" : Headline.Saving(price, alternative);
        return new Figure(label, Money.Text(alternative), remark);
    }

    private static Figure LitPairs(ProblemSpec problem, Design design)
    {
        var lighting = new Lighting(problem, design);
        var remark = $"on {lighting.LitLinks:N0} of {Count(problem.Links.Count, "link")}";
        return new Figure("Lit fibre pairs", $"{lighting.LitPairs:N0}", remark);
    }
}
