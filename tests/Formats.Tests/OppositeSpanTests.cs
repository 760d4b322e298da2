using Lineweave.Formats.Reading;

namespace Lineweave.Formats.Tests;

public sealed class OppositeSpanTests
{
    [Theory]
    [InlineData(
        "AB BA CB BC",
        "AB CB",
        "Merged 2 pairs of opposite fibres, each into one link, since every link is listed in both directions."
    )]
    [InlineData(
        "AB AB BA BA",
        "AB AB",
        "Merged 2 pairs of opposite fibres, each into one link, since every link is listed in both directions."
    )]
    [InlineData(
        "AB BA BC",
        "AB BA BC",
        "Kept 1 pair of opposite links as parallel fibres, since other links are listed only one way."
    )]
    [InlineData("AB BA", "AB BA", "Kept 1 pair of opposite links as parallel fibres: a ring of two sites.")]
    [InlineData("AB AB BC", "AB AB BC", "")]
    public void A_list_is_directed_only_if_every_link_has_an_opposite(string listed, string kept, string note)
    {
        var findings = new Findings();
        var spans = listed.Split(' ').Select(SpanOf).ToList();

        var links = OppositeSpans.Merge(spans, mayListBothWays: true, findings);

        Assert.Equal(kept, string.Join(' ', links.Select(link => link.From + link.To)));
        Assert.Equal(note, string.Concat(findings.Notes));
    }

    [Fact]
    public void A_merged_link_has_its_course_from_source_to_target_and_the_worse_figures()
    {
        Waypoint[] fromBToA = [new(2, 2), new(1.5, 1.2), new(1, 1)];
        var forth = SpanOf("AB") with { IsDirected = true, GsnrDb = 21, FiberPairs = 2 };
        var back = SpanOf("BA") with { IsDirected = true, GsnrDb = 19, Course = fromBToA };

        var link = Assert.Single(OppositeSpans.Merge([forth, back], mayListBothWays: false, new Findings()));

        Assert.Equal(("A", "B", 19, 2), (link.From, link.To, link.GsnrDb, link.FiberPairs));
        Assert.Equal(fromBToA.Reverse(), link.Course);
    }

    private static Span SpanOf(string ends) => new(null, ends[..1], ends[1..], null, new Place("file"));
}
