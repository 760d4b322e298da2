namespace Lineweave.Cli.Tests;

public sealed class WorkOrderTests : IDisposable
{
    private readonly Desk desk = new();

    public void Dispose() => desk.Dispose();

    [Fact]
    public async Task The_summary_ends_with_the_work_order()
    {
        desk.Write("problem.json", GrownChain.Problem);

        var run = await desk.RunAsync("solve", "problem.json");

        Assert.EndsWith(
            """
            Work order
              Live units kept                  4  on 2 routes
              New units                        2  on 1 route
              Freed units                      1  on 1 route of 'Gone'
              New line systems                 1
              Sites to visit                   4
              To buy: 2 end terminals, 3 transponders, 4 regenerators; price 67.
              Spare: 1 transponder, at 1 site.

            """,
            run.Out
        );
    }

    [Fact]
    public async Task The_workbook_has_the_purchases_and_the_steps_of_a_design_that_states_neither()
    {
        var sheets = await SheetsAsync();

        Assert.Equal(
            ["A|0|0|1|0|0|0|5", "B|0|0|0|2|1|0|16", "C|1|0|0|2|0|0|26", "D|1|0|2|0|0|0|20"],
            Rows(sheets["Purchases"])
        );
        Assert.Equal(
            [
                "1|A|take down|transponder|1|Gone|working|||||Old|AB|B|3|",
                "2|A|provision|transponder|2|<img src=x>|working|||||Old|AB|B|3 to 4|",
                "3|B|take down|transponder|1|Gone|working|Old|AB|A|3|||||",
                "4|B|provision|regenerator|2|<img src=x>|working|Old|AB|A|3 to 4|Old|BC|C|1 to 2|"
                    + "only changes the wavelength",
                "5|C|install|end terminal|1|||||||New|CD|D||",
                "6|C|provision|regenerator|2|<img src=x>|working|Old|BC|B|1 to 2|New|CD|D|1 to 2|"
                    + "changes the line system",
                "7|D|install|end terminal|1|||New|CD|C||||||",
                "8|D|provision|transponder|2|<img src=x>|working|New|CD|C|1 to 2|||||",
            ],
            Rows(sheets["Steps"])
        );
        Assert.Equal(["State", "live", "live", "new"], sheets["Routes"].Select(row => row[^1]));
    }

    [Theory]
    [InlineData("--reach-km", "150")]
    [InlineData("--min-gsnr-db", "19.7")]
    public async Task A_regenerator_that_a_limit_needs_does_more_than_change_the_wavelength(string limit, string value)
    {
        var sheets = await SheetsAsync(limit, value);

        Assert.Equal("restores the signal", sheets["Steps"][4][^1]);
    }

    [Fact]
    public async Task A_network_that_is_not_in_service_has_no_work_order()
    {
        await PricedChain.ReportAsync(desk, PricedChain.Problem, PricedChain.Design, "--output", "book.xlsx");

        var sheets = Workbook.SheetsOf(desk.PathOf("book.xlsx"));

        Assert.Empty(sheets.Keys.Intersect(["Purchases", "Steps"]));
        Assert.DoesNotContain("State", sheets["Routes"][0]);
    }

    private static IEnumerable<string> Rows(List<object[]> sheet) => sheet.Skip(1).Select(row => string.Join('|', row));

    private async Task<OrderedDictionary<string, List<object[]>>> SheetsAsync(params string[] options)
    {
        await PricedChain.ReportAsync(
            desk,
            GrownChain.Problem,
            GrownChain.Design,
            ["--output", "book.xlsx", .. options]
        );
        return Workbook.SheetsOf(desk.PathOf("book.xlsx"));
    }
}
