using Lineweave.Formats.Overruling;

namespace Lineweave.Formats.Tests;

public sealed class OverruleParserTests
{
    [Fact]
    public void Sheets_columns_and_units_are_read_in_any_case_and_their_names_are_kept()
    {
        var overrules = new OverruleParser("--").Parse(
            ["links=North", "Links = South 2", "links=North", "demands=Q3"],
            ["LINKS.from=A end", "demands.traffic=rate = Gbit/s", "sites.id=none"],
            ["Length=MI", "traffic=mbps", "length=mi"]
        );

        Assert.Equal(["North", "South 2"], overrules.Sheets[TableRole.Links]);
        Assert.Equal(["Q3"], overrules.Sheets[TableRole.Demands]);
        Assert.Equal("A end", overrules.ColumnFor(TableRole.Links, ColumnRole.From));
        Assert.Equal("rate = Gbit/s", overrules.ColumnFor(TableRole.Demands, ColumnRole.Traffic));
        Assert.Equal(Overrules.NoColumn, overrules.ColumnFor(TableRole.Sites, ColumnRole.Id));
        Assert.Equal(new LengthUnit("mi", 1.609344), overrules.LengthUnit);
        Assert.Equal(new TrafficUnit("mbps", 0.001), overrules.TrafficUnit);
    }

    [Fact]
    public void A_role_that_only_one_table_has_needs_no_table()
    {
        var overrules = new OverruleParser("--").Parse([], ["length=Dist.", "traffic=D", "latitude=N"], []);

        Assert.Equal("Dist.", overrules.ColumnFor(TableRole.Links, ColumnRole.Length));
        Assert.Equal("D", overrules.ColumnFor(TableRole.Demands, ColumnRole.Traffic));
        Assert.Equal("N", overrules.ColumnFor(TableRole.Sites, ColumnRole.Latitude));
    }

    [Fact]
    public void Every_mistake_is_named_with_what_was_expected()
    {
        var refusal = Assert.Throws<InvalidInputException>(() =>
            new OverruleParser("--").Parse(
                ["Fibre", "nodes=Sites"],
                ["from=A", "sites.length=B", "length=C", "links.length=D", "links.id="],
                ["length=yards", "price=eur", "traffic=gbps", "traffic=tbps"]
            )
        );

        Assert.Equal(
            [
                "--sheet: Expected TABLE=NAME, such as links=Fibre, but found 'Fibre'.",
                "--sheet: 'nodes=Sites': 'nodes' is no table; expected links, sites or demands.",
                "--column: 'from=A': Several tables have that role. Say which: links.from or demands.from.",
                "--column: 'sites.length=B': 'length' is no role in sites; expected id, name, latitude or longitude.",
                "--column: 'links.length=D': That column is already given as 'C'.",
                "--column: Expected TABLE.ROLE=HEADER, such as links.length=Distance, but found 'links.id='.",
                "--unit: 'length=yards': 'yards' is no unit; expected km, m, mi or ft.",
                "--unit: 'price=eur': 'price' is no quantity; expected length or traffic.",
                "--unit: 'traffic=tbps': That unit is already given as gbps.",
            ],
            refusal.Faults.Select(fault => fault.ToString())
        );
    }
}
