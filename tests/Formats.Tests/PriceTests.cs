namespace Lineweave.Formats.Tests;

public sealed class PriceTests
{
    private const string Links = "From,To,km\nA,B,80";

    private static readonly ReadOptions ForPrice = new() { AllowsNoDemands = true, Objective = Objective.Price };

    [Theory]
    [InlineData("Fibre pairs")]
    [InlineData("fiberPairs")]
    [InlineData("No. of pairs")]
    public void The_option_fills_in_the_fibre_pairs_that_a_column_leaves_open(string heading)
    {
        var links = Text($"From,To,{heading}\nA,B,4\nB,C,\nC,D,1");

        Assert.Equal([4, null, 1], Read(links).Links.Select(PairsOf));
        Assert.Equal([4, 2, 1], Read(links, options: ForPrice with { FiberPairs = 2 }).Links.Select(PairsOf));
    }

    [Theory]
    [InlineData("0")]
    [InlineData("1.5")]
    [InlineData("many")]
    public void Unclear_fibre_pairs_are_left_out_with_a_note(string cell)
    {
        var (problem, notes) = new ProblemFiles(Text($"From,To,Pairs\nA,B,{cell}")).Read(ForPrice);

        Assert.Null(problem.Spec.Links[0].FiberPairs);
        Assert.StartsWith(
            $"Ignored 1 cell of fibre pairs: '{cell}' (file: cell C2).",
            Assert.Single(notes),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_link_through_an_amplifier_has_the_pairs_of_its_narrowest_part()
    {
        var book = Book(
            ("Nodes", "City,Type\nA,ROADM\nX,ILA\nB,ROADM"),
            ("Links", "Node A,Node Z,Distance (km),Fibre pairs\nA,X,80,4\nX,B,60,3")
        );

        Assert.Equal(3, Assert.Single(Read(book).Links).FiberPairs);
    }

    [Fact]
    public void The_table_in_the_manual_prices_every_item() =>
        Assert.Equal(new Prices(20, 40, 5, 8) { FiberKm = 0.1, RoadmDegree = 40 }, PricesIn(Sample("prices.csv")));

    [Fact]
    public void A_table_of_prices_may_be_as_people_save_it() =>
        Assert.Equal(
            new Prices(Oadm: 1200.5) { FiberKm = 0.25 },
            PricesIn(Text("Offer;\n\nEquipment;Unit cost (EUR)\nOADMs;1.200,50\nFiber / km;0,25\nShelf;3\nTotal;9"))
        );

    [Theory]
    [InlineData("OADM,-1", "file: cell B2: The price is -1; expected a number from 0")]
    [InlineData("OADM,NaN", "file: cell B2: Expected a number for the price, but found 'NaN'.")]
    [InlineData("OADM,", "file: cell B2: Expected a price for 'OADM', but the cell is empty.")]
    [InlineData("OADM,1\noadm,2", "file: cell A3: 'oadm' has a price already.")]
    [InlineData("OADM,1,200", "file: line 2: The row has more cells than the header.")]
    [InlineData("OADM,0", "file: prices: The prices of a design's materials are all zero")]
    [InlineData("Shelf,1", "file: line 1: Expected a table of prices")]
    public void A_faulty_price_is_refused_with_its_place(string rows, string fault)
    {
        var refusal = Assert.Throws<InvalidInputException>(() => PricesIn(Text($"Item,Price\n{rows}")));

        Assert.StartsWith(fault, Assert.Single(refusal.Faults).ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_workbook_holds_prices_and_an_option_overrides_them()
    {
        var book = Book(("Links", Links), ("Offer", "Item,Price\nTransponder,7"));
        var own = new Prices(Oadm: 1);

        Assert.Equal(new Prices(Transponder: 7), Read(book).Prices);
        Assert.Equal(own, Read(book, options: ForPrice with { Prices = own }).Prices);
    }

    [Theory]
    [InlineData(Links, "OADM,on request")]
    [InlineData("From,To\nA,B", "Fibre km,2")]
    public void A_sheet_that_cannot_be_used_stops_only_the_price_objective(string links, string row)
    {
        var book = Book(("Links", links), ("Prices", $"Item,Price\n{row}"));

        var (problem, notes) = new ProblemFiles(book).Read(ForPrice with { Objective = null });

        Assert.Null(problem.Spec.Prices);
        Assert.StartsWith("Ignored the prices in book.xlsx", Assert.Single(notes), StringComparison.Ordinal);
        Assert.Throws<InvalidInputException>(() => Read(book, options: ForPrice));
    }

    private static int? PairsOf(Link link) => link.FiberPairs;

    private static Prices? PricesIn(SourceFile file) =>
        new ProblemFiles(Text(Links, "links")) { Prices = file }
            .Read(ForPrice)
            .Problem.Spec.Prices;
}
