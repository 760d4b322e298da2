using Lineweave.Gateway.Jobs;

namespace Lineweave.Service.Tests;

public sealed class DesignPagesTests
{
    [Fact]
    public void Every_list_is_paged_and_the_pages_merge_into_the_whole()
    {
        const int PageBytes = 1_000;
        var whole = Problems.DesignInProcess(Problems.Backbone);
        whole.Unserved.Add(
            Enumerable
                .Range(0, 200)
                .Select(number => new Unserved
                {
                    Demand = $"D{number}",
                    Units = 1,
                    Reason = "reach",
                })
        );
        var withoutRoutes = whole.Clone();
        withoutRoutes.Routes.Clear();

        var pages = DesignPages.Of(withoutRoutes, whole.Routes, PageBytes).ToList();

        // The sites of a page are wrapped in a message, whose tag and length are not counted.
        Assert.All(pages, page => Assert.InRange(page.Part.CalculateSize(), 1, PageBytes + 3));
        Assert.Equal(
            Enumerable.Range(0, pages.Count).Select(number => (number, number == pages.Count - 1)),
            pages.Select(page => (page.Number, page.IsLast))
        );
        Assert.Equal((whole.Cost, whole.Summary), (pages[0].Part.Cost, pages[0].Part.Summary));
        var merged = new Design();
        pages.ForEach(page => merged.MergeFrom(page.Part));
        Assert.Equal(whole, merged);
    }
}
