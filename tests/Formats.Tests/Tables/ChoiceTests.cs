namespace Lineweave.Formats.Tests.Tables;

/// <summary>Files with two readings, the options that settle them, and how a reading is told.</summary>
public sealed class ChoiceTests
{
    private const string Versions = "[Draft]\nFrom,To,km\nA,B,5\n[Final plan]\nFrom,To,km\nB,A,6";

    [Theory]
    [InlineData(Versions, "--sheet links=\"Final plan\"", "B-A 6")]
    [InlineData("[One]\nFrom,To\nA,B\n[Two]\nFrom,To\nA,C", "--sheet links=One", "A-B")]
    [InlineData("From,To,Design km,As-built km\nA,B,50,58", "--column links.length=\"As-built km\"", "A-B 58")]
    [InlineData("From,To,km,km\nA,B,50,58", "--column links.length=D", "A-B 58")]
    [InlineData("From,To,Source,Target\nA,B,X,Y\nB,C,Y,X", "--column links.from=From --column links.to=To", "A-B, B-C")]
    [InlineData("From,To,Length\nA,B,48000", "--unit length=m", "A-B 48")]
    [InlineData("From,To,Length\nA,B,500 m\nB,C,7", "--unit length=km", "A-B 0.5, B-C 7")]
    [InlineData("[L]\nFrom,To,km\nA,B,10@0 \"miles\"", "--unit length=mi", "A-B 16.09344")]
    [InlineData("In miles\nFrom,To,Length\nA,B,10\nAll in km", "--unit length=km", "A-B 10")]
    [InlineData(",A,B\nA,,9\nB,9,", "--unit length=km", "A-B 9")]
    public void The_option_that_a_refusal_names_settles_the_links(string network, string option, string expected)
    {
        var trial = new Trial(network);

        Assert.Contains(option, trial.Refusal, StringComparison.Ordinal);
        Assert.Equal(expected, trial.With(option).Outline);
    }

    [Theory]
    [InlineData("From,To,Gbps 2027,Gbps 2030\nOslo,Moss,100,200", "--column demands.traffic=\"Gbps 2030\"")]
    [InlineData("From,To,Circuits,Bandwidth\nOslo,Moss,5,200", "--column demands.traffic=Bandwidth")]
    [InlineData("From,To,Capacity\nOslo,Moss,200", "--unit traffic=gbps")]
    [InlineData("From,To,Traffic\nOslo,Moss,200\nOslo,Halden,0G", "--unit traffic=gbps")]
    [InlineData("From,To,Bandwidth\nOslo,Moss,200000", "--unit traffic=mbps")]
    [InlineData("[Low]\n,Oslo,Moss\nOslo,,1\n[High]\n,Oslo,Moss\nOslo,,2", "--sheet demands=High")]
    [InlineData("km,Oslo,Moss\nOslo,,2\nMoss,,", "--unit traffic=wavelengths")]
    public void The_option_that_a_refusal_names_settles_the_demands(string demands, string option)
    {
        var trial = Trial.OfDemands(demands);

        Assert.Contains(option, trial.Refusal, StringComparison.Ordinal);
        Assert.Equal("Oslo>Moss x2", trial.With(option).DemandsOutline);
    }

    [Fact]
    public void A_first_row_that_may_number_the_sites_is_never_guessed_at()
    {
        const string Matrix = "0,1,2\n1,0,5\n2,5,0";
        var trial = new Trial("From,To\n1,2\n2,3", Matrix);

        Assert.Contains("--column demands.to=none", trial.Refusal, StringComparison.Ordinal);
        Assert.Equal("1>2 x1, 1>3 x2, 2>3 x5", trial.With("--column demands.to=none").DemandsOutline);
        Assert.Equal("1>2 x5", new Trial("From,To\n1,2", Matrix).DemandsOutline);
    }

    [Theory]
    [InlineData(Versions, "--sheet links=draft --sheet links=Final plan", "A-B 5, B-A 6")]
    [InlineData("[!Old]\nFrom,To\nA,B\n[Links]\nFrom,To\nA,C", "--sheet links=Old", "A-B")]
    [InlineData("[Links]\nFrom,To\nA,B\n[Demands]\nFrom,To\nA,X", "--sheet demands=none", "A-B")]
    [InlineData("[1]\nFrom,To\nA,B\n[2]\nFrom,To\nB,A", "--sheet demands=1", "B-A, A>B x1")]
    [InlineData("From,To,km\nA,B,5", "--column links.length=none", "A-B")]
    [InlineData("From,To,km\nA,B,5000", "--unit length=m", "A-B 5")]
    [InlineData("From,To,Via\nA,B,C", "--column links.to=Via", "A-C")]
    [InlineData(
        "Plan\nAlku,Loppu,Pituus\nA,B,5",
        "--column links.from=alku --column links.to=Loppu --column links.length=3",
        "A-B 5"
    )]
    [InlineData("Alku,Loppu\nX,Y", "--column links.from=A --column links.to=B", "X-Y")]
    [InlineData("X,Y,5\nY,Z,6", "--column links.from=1 --column links.to=2 --column links.length=C", "X-Y 5, Y-Z 6")]
    [InlineData("[Sites]\nId,Name\n1,A\n2,B\n[Links]\nFrom,To\n1,2", "--column sites.name=Name", "A-B")]
    [InlineData(
        "[P]\nTunnus,Nimi\n1,A\n2,B\n[Links]\nFrom,To\n1,2",
        "--sheet sites=P --column sites.id=Tunnus --column sites.name=Nimi",
        "A-B"
    )]
    public void An_overrule_stands_above_what_would_be_worked_out(string network, string options, string expected) =>
        Assert.Equal(expected, new Trial(network).With(options).Outline);

    [Theory]
    [InlineData(
        Versions,
        "--sheet links=Best",
        "net: --sheet links=Best names no sheet. The sheets are 'Draft' and 'Final plan'."
    )]
    [InlineData(
        "From,To\nA,B",
        "--sheet links=Best",
        "net: --sheet links=Best names no sheet. This is a text file, which has none."
    )]
    [InlineData(
        "From,To\nA,B",
        "--column links.length=Span",
        "net: line 1: --column links.length=Span names no column. The columns are 'From' and 'To'."
    )]
    [InlineData(
        "Alku,Loppu\nX,Y",
        "--column links.from=Start --column links.to=Stop",
        "net: line 1: --column links.from=Start names no column. The columns are 'Alku' and 'Loppu'."
    )]
    public void An_overrule_that_names_nothing_lists_what_there_is(string network, string option, string fault) =>
        Assert.Equal(fault, new Trial(network).With(option).Refusal);

    [Fact]
    public void The_optional_columns_can_have_any_heading()
    {
        var trial = new Trial(
            "From,To,km,Putki,Laatu,Parit\nA,B,50,P1,21.5,3",
            "From,To,Units,Suojaus,Viive RTT (ms)\nA,B,1,node,2"
        );

        var reading = trial
            .With("--column risks=Putki --column gsnr=Laatu --column pairs=F --column protection=4 --column limit=E")
            .Read();

        var link = Assert.Single(reading.Problem.Spec.Links);
        var demand = Assert.Single(reading.Problem.Spec.Demands);
        Assert.Equal(("P1", 21.5, 3), (Assert.Single(link.RiskGroups), link.GsnrDb, link.FiberPairs));
        Assert.Equal((Protection.Node, 204), (demand.Protection, demand.MaxKm));
        Assert.EndsWith("risk groups in 'Putki', GSNR in 'Laatu', fibre pairs in 'Parit'", reading.Readings[0]);
        Assert.EndsWith("protection in 'Suojaus', limits in 'Viive RTT (ms)'", reading.Readings[1]);
    }

    [Fact]
    public void The_optional_columns_can_be_left_out()
    {
        var plain = new Trial("From,To,km\nA,B,50", "From,To,Units\nA,B,1").Read();
        var full = new Trial(
            "From,To,km,Duct,GSNR,Pairs\nA,B,50,P1,21.5,3",
            "From,To,Units,Protection,Max km\nA,B,1,node,70"
        );

        var reading = full.With(
                "--column risks=none --column gsnr=none --column pairs=none "
                    + "--column protection=none --column limit=none"
            )
            .Read();

        Assert.Equivalent(plain.Problem.Spec, reading.Problem.Spec, strict: true);
        Assert.Equal(plain.Readings, reading.Readings);
    }

    [Fact]
    public void A_matrix_has_no_column_for_a_role() =>
        Assert.Equal(
            "demands: --column demands.protection=Moss does not apply, as this table is a matrix.",
            Trial.OfDemands(",Oslo,Moss\nOslo,,2").With("--column protection=Moss").Refusal
        );

    [Fact]
    public void The_reading_names_each_sheet_column_and_unit() =>
        Assert.Equal(
            "net: workbook; links from sheet 'Plan', row 1 with ends in 'A end' and 'Z end', "
                + "lengths in 'Mileage' as mi; "
                + "demands from sheet 'Plan', row 4 with ends in 'From' and 'To', traffic in 'Mbps' as Mbit/s",
            Assert.Single(new Trial("[Plan]\nA end,Z end,Mileage\nX,Y,5\n\nFrom,To,Mbps\nX,Y,10").Read().Readings)
        );
}
