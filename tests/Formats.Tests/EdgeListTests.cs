using static Lineweave.Formats.Tests.GraphReading;

namespace Lineweave.Formats.Tests;

public sealed class EdgeListTests
{
    private const string Numbered = "1-2 70.5, 2-3 210, 3-4 95, 4-2 140";
    private const string Named = "Évora-Beja 70.5, Beja-Faro 210, Faro-Lagos 95, Lagos-Beja 140";

    [Theory]
    [InlineData("1,2,70.5\n2,3,210\n3,4,95\n4,2,140", Numbered)]
    [InlineData("1;2;70,5\n2;3;210\n3;4;95\n4;2;140\n", Numbered)]
    [InlineData("4 4\n 1  2  70,5\n 2  3  210\n\n 3  4  95\n 4  2  140", Numbered)]
    [InlineData(
        "Algarve\n% sites, then links\n4 # sites\n4 # links\n1 2 70.5\n2 3 210 # leased\n3 4 95\n4 2 140",
        Numbered
    )]
    [InlineData("1.0 2.0 70.5\n2.0 3.000000e+00 210.0\n3.0 4.0 95.0\n4.0 2.0 140.0", Numbered)]
    [InlineData("Algarve ring\n4\n4\n1 2 70.5\n2 3 210\n3 4 95\n4 2 140", Numbered)]
    [InlineData("Number of nodes: 4\nNumber of links: 4\n\n1 2 70.5\n2 3 210\n3 4 95\n4 2 140", Numbered)]
    [InlineData("NODES 4\nEDGES 3\n1 2\n2 3\n3 4", "1-2, 2-3, 3-4")]
    [InlineData("Évora -- Beja 70.5\nBeja -- Faro 210\nFaro -- Lagos 95\nLagos -- Beja 140", Named)]
    [InlineData("1 2 70500 m\n2 3 210 km\n3 4 95 km\n4 2 140 KM", Numbered)]
    [InlineData("1,2,70500m\n2,3,210 km\n3,4,95\n4,2,140", Numbered)]
    [InlineData("1 2 70.5 96\n2 3 210 96\n3 4 95 96\n4 2 140 96\n", Numbered)]
    [InlineData("1 1 2 70.5\n2 2 3 210\n3 3 4 95\n4 4 2 140\n", Numbered)]
    [InlineData("4\n2\n1|2|70.5\n2|1|70.5\n3|4|9\n4|3|9", "1-2 70.5, 3-4 9")]
    [InlineData("Évora\tBeja\t70.5\nBEJA\tFaro\t210\nFaro\tLagos\t95\nLagos\tBeja\t140", Named)]
    [InlineData("K1 Évora Beja 70.5\nK2 Beja Faro 210\nK3 Faro Lagos 95\nK4 Lagos Beja 140", Named)]
    [InlineData("src dst km\nÉvora Beja 70.5\nBeja Faro 210\nFaro Lagos 95\nLagos Beja 140", Named)]
    [InlineData("#,From,To,Length (m)\n1,Évora,Beja,70500\n2,Beja,Faro,210000", "Évora-Beja 70.5, Beja-Faro 210")]
    [InlineData("\"Vila Real\" Braga 95\nBraga Porto 55", "Vila Real-Braga 95, Braga-Porto 55")]
    [InlineData("Beja Faro {'length': 210, 'weight': 3}\nFaro Lagos {}", "Beja-Faro 210, Faro-Lagos")]
    [InlineData("Beja,Faro\nFARO,Lagos", "Beja-Faro, Faro-Lagos")]
    [InlineData("A,B\nB,C\nC,A", "A-B, B-C, C-A")]
    [InlineData("A,Z\nA,B\nB,C", "A-B, B-C")]
    [InlineData("4 3\n1 2\n2 3\n3 4", "1-2, 2-3, 3-4")]
    [InlineData("1 2 1\n2 3 1\n3 4 1\n4 1 1", "1-2, 2-3, 3-4, 4-1")]
    [InlineData("1 2 30\n2 3 40\n3 1 50", "1-2 30, 2-3 40, 3-1 50")]
    public void A_list_reads_alike_however_it_is_saved(string network, string expected) =>
        Assert.All(Resaved(network), file => Assert.Equal(expected, Read(file).Outline()));

    [Fact]
    public void Numbered_sites_are_in_the_order_of_their_numbers() =>
        Assert.Equal(["2", "9", "10"], ReadText("10 2 50\n9 10 60").Problem.Spec.Nodes.Select(node => node.Id));

    [Fact]
    public void A_unit_in_a_comment_gets_a_note() =>
        Assert.Contains(
            "Took the lengths for km, although a comment speaks of 'mi'. --unit length=mi applies that.",
            ReadText("# lengths in miles\n1 2 50\n2 3 60").Notes
        );

    [Fact]
    public void A_first_row_that_may_be_counts_which_do_not_fit_gets_a_note() =>
        Assert.Equal(
            "Took line 1 for a link. If it counts the sites and links, it does not fit the 4 sites and 3 links "
                + "below it.",
            Assert.Single(ReadText("4 6\n1 2\n2 3\n3 4").Notes)
        );

    [Fact]
    public void A_square_of_numbers_is_a_matrix_and_says_so_where_it_could_be_a_list()
    {
        const string Network = "3 2 60\n1 2 50";
        const string Square = "1 2 4\n2 3 1\n1 3 2";

        var asMatrix = ReadText(Network, demands: Square);

        Assert.Equal("3-2 60, 1-2 50, 1>2 x2, 1>3 x4, 2>3 x3", asMatrix.Problem.Spec.Outline());
        Assert.Contains(
            "demands could be a matrix or a list of 3 demands, and was taken for a matrix. "
                + "For a list, use --column demands.from=1.",
            asMatrix.Notes
        );
        Assert.Equal("3-2 60, 1-2 50, 1>2 x4, 2>3 x1, 1>3 x2", OutlineOf(Network, "--column demands.from=1", Square));
    }

    [Fact]
    public void Demands_may_be_a_list_too() =>
        Assert.Equal("1-2 50, 2-3 60, 1>3 x4, 2>3 x1", OutlineOf("1 2 50\n2 3 60", demands: "1 3 4\n2 3 1"));

    [Theory]
    [InlineData(
        "1 2 50 900\n2 3 60 700\n2 4 65 400",
        "--column links.length=3",
        "1-2 50, 2-3 60, 2-4 65",
        "This list has no header, and 2 of its columns may be the length. "
            + "Give --column links.length=3 or --column links.length=4, or add a header."
    )]
    [InlineData(
        "1 2 3\n2 3 4\n3 4 2\n4 1 2",
        "--column links.from=2 --column links.to=3",
        "2-3, 3-4, 4-2, 1-2",
        "This list has no header, and its first column may hold sites or ids. "
            + "Give --column links.from=1 --column links.to=2, or --column links.from=2 --column links.to=3."
    )]
    [InlineData(
        "0 5 7\n5 0 9\n7 9 0",
        "--column links.from=1",
        "0-5 7, 5-0 9, 7-9 0",
        "These numbers have no header, and could be a list of links or a matrix of distances. "
            + "For a list, give --column links.from=1. For a matrix, name the sites above it and beside it."
    )]
    public void Two_readings_are_refused_with_an_option_that_settles_it(
        string network,
        string option,
        string settled,
        string refusal
    )
    {
        Assert.Equal($"file: {refusal}", RefusalOf(network));
        Assert.Equal(settled, OutlineOf(network, option));
    }

    [Theory]
    [InlineData(
        "5\n6\n1 2 50\n2 3 60\n3 4 70",
        "file: The counts above the list are 5 and 6, but it has 4 sites and 3 links. Is it cut short? "
            + "If not, mend or remove the counts."
    )]
    [InlineData("1 2 50\n2 3 60\n3 4 70\n4", "file: line 4: Expected the two sites at the ends in this row.")]
    [InlineData(
        "Beja Faro 50\nFaro Lagos 60\nVila Real Faro 70",
        "file: line 3: The row has 4 cells, but most have 3. A name of several words needs quotes."
    )]
    [InlineData(
        "Vila Real Braga 95\nVila Verde Braga 12\nVila Real Porto 96",
        "file: line 1: It is unclear where the two names end. Put names of several words in quotes, or give the "
            + "columns with --column links.from=NUMBER."
    )]
    public void A_damaged_list_is_refused(string network, string expected) =>
        Assert.Equal(expected, RefusalOf(network));
}
