using System.Text;

namespace Lineweave.Formats.Tests;

public sealed class TableTests
{
    [Theory]
    [InlineData("From;To;Length (km)\r\nKöln;Bonn;30,5\r\n")]
    [InlineData("From\tTo\tkm\nKöln\tBonn\t30.5")]
    [InlineData("sep=;\nSOURCE;target;distance\nKöln;Bonn;30.5")]
    [InlineData("Fibre plan,,,\n\n Node A , Node Z ,Owner,Distance (m)\n\n Köln , Bonn ,us,30500\n,,,\n")]
    [InlineData("From,To,Length\nKöln,Bonn,\"30,5 km\"")]
    public void A_file_as_people_save_it_gives_the_same_problem(string links) =>
        Assert.Equal(
            "Köln-Bonn 30.5, Köln>Bonn x3",
            Read(Text(links), Text("from,to,wavelengths\nKÖLN, bonn ,3")).Outline()
        );

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("iso-8859-1", false)]
    public void The_encoding_makes_no_difference(string name, bool hasMark)
    {
        var encoding = Encoding.GetEncoding(name);
        var mark = hasMark ? encoding.Preamble : [];
        byte[] bytes = [.. mark, .. encoding.GetBytes("From,To\nKöln,Bonn\n")];

        Assert.Equal("Köln-Bonn", Read(new SourceFile("file", bytes)).Outline());
    }

    [Fact]
    public void An_accent_apart_from_its_letter_names_the_same_site() =>
        Assert.Equal(
            "Köln-Bonn, Köln>Bonn x1",
            Read(Text("From,To\nKöln,Bonn"), Text("From,To\nKo\u0308ln,Bonn")).Outline()
        );

    [Fact]
    public void A_matrix_may_have_totals_and_remarks()
    {
        var matrix = Text(",A,C,Total,Notes\nA,,2,2,since 2019\nC,1,,1,checked\nTotal,1,2,3,");

        Assert.Equal("A-B 80, B-C 60, A>C x2", Read(Sample("links.csv"), matrix).Outline());
    }

    [Fact]
    public void Miles_become_kilometres() =>
        Assert.Equal("A-B 160.9344", Read(Text("From,To,Length (miles)\nA,B,100")).Outline());

    [Fact]
    public void An_ambiguous_number_names_its_cell_and_the_option_that_settles_it()
    {
        var links = Text("From;To;km\nA;B;1,234", "links.csv");

        Assert.Equal(
            "links.csv: cell C2: '1,234' could be 1234 or 1.234. "
                + "Settle it with --decimal-mark point or --decimal-mark comma.",
            Refusal(links)
        );
        Assert.Equal("A-B 1234", Read(links, options: new() { DecimalMark = '.', AllowsNoDemands = true }).Outline());
        Assert.Equal("A-B 1.234, B-C 0.5", Read(Text("From;To;km\nA;B;1,234\nB;C;0,5")).Outline());
    }

    [Theory]
    [InlineData("From,To,Bandwidth (Gbps)\nA,C,250", null, 3)]
    [InlineData("From,To,Bandwidth (Gbps)\nA,C,250", 400.0, 1)]
    [InlineData(",A,C\nA,-,25\nC,31,-", 10.0, 4)]
    public void Traffic_is_rounded_up_to_whole_wavelengths(string demands, double? rate, long units)
    {
        var problem = Read(Sample("links.csv"), Text(demands), new() { ChannelRate = rate });

        Assert.Equal(units, Assert.Single(problem.Demands).Units);
    }

    [Fact]
    public void Every_bad_cell_is_named_at_once() =>
        Assert.Equal(
            """
            links.csv: cell C2: Expected a number for the length, but found 'far'.
            demands.csv: line 2: There is no site 'Bonm'. Did you mean 'Bonn'?
            demands.csv: line 3: The traffic is -1; expected 0 or more.
            """,
            Refusal(
                Text("From,To,km\nKöln,Bonn,far", "links.csv"),
                Text("From,To,Units\nKöln,Bonm,1\nKöln,Bonn,-1", "demands.csv")
            )
        );
}
