namespace Lineweave.Formats.Tests.Tables;

/// <summary>Finding the tables of a file, and the entries among their rows.</summary>
public sealed class LayoutTests
{
    private const string Head = "From,To,km\n";
    private const string Rows = "Oslo,Moss,60\nMoss,Halden,55\n";
    private const string Links = "Oslo-Moss 60, Moss-Halden 55";
    private const string Wanted = "From,To,Waves\nOslo,Halden,3\n";

    [Theory]
    [InlineData("[Cover]\nMemo\n[Plan]\nFrom,Planning,To,Operations\n\n" + Head + Rows)]
    [InlineData(Head + Rows + "Grand total,2 spans,115")]
    [InlineData(Head + Rows + ",Sum of all fibre,115")]
    [InlineData(Head + Rows + ",,115")]
    [InlineData(Head + Rows + "Whole coast,,115")]
    [InlineData(Head + Rows + "Total coast,both legs,115\nAverage,,57.5\nLongest,link,60")]
    [InlineData("Von;Nach;Länge\nOslo;Moss;60\nMoss;Halden;55\nGesamt;;115\n\nStand;01.03.2024")]
    [InlineData("No.,From,To,km\n1,Oslo,Moss,60\n2,Moss,Halden,55\nTOTAL,,,115")]
    [InlineData(
        Head + "Inner fjord\nOslo,Moss,60\nSubtotal,,60\n\nOuter fjord\nMoss,Halden,55\nSubtotal,,55\nTotal,,115"
    )]
    [InlineData(Head + "Oslo\nOslo,Moss,60\nMoss\nMoss,Halden,55")]
    [InlineData(Head + "Oslo,Moss,60\n" + Head + "Moss,Halden,55")]
    [InlineData(Head + "\nOslo,Moss,60\n\nMoss,Halden,55\n\n")]
    [InlineData(Head + Rows + "* Surveyed in May\nSource:,county records")]
    [InlineData(Head + Rows + "Checked by,Kari\nApproved by,Kari\nRev,B,3")]
    [InlineData(Head + Rows + "\nSurveyor,Kari Nordmann\nPhone,ext. 12")]
    [InlineData(Head + Rows + "\nPart,Maker,Stock\nAmplifier,Lumo,4\nShelf,Lumo,2")]
    [InlineData("From,To,km,State\nOslo,Moss,60,Live\nOslo,Halden,99,Retired (2019)\nMoss,Halden,55,Planned")]
    [InlineData("From,To,km,In service?\nOslo,Moss,60,Y\nOslo,Halden,99,N\nMoss,Halden,55,Y")]
    [InlineData(Head + Rows + "Halden,t.b.c.,20\nMoss,TBD 2,4\n?,Oslo,5")]
    [InlineData("A end,,Z end,,Length\nSite,Port,Site,Port,(km)\nOslo,1,Moss,2,60\nMoss,1,Halden,2,55")]
    [InlineData("[Plan]\n\n,,Coast\n,,From,To,km\n,,Oslo,Moss,60\n,,Moss,Halden,55\n,,~Oslo,~Halden,99")]
    [InlineData("[Plan]\nFrom,To,km,Remark\nOslo,Moss,60,leased\n^,^,^,until 2030\nMoss,Halden,=50+5→55")]
    [InlineData("[Plan]\n" + Head + Rows + "=A9→,=B9→,=C9→")]
    [InlineData("[Topology]\nCustomer,Coast AS\n[Sheet2]\n" + Head + Rows)]
    [InlineData("[!Links]\n" + Head + "Oslo,Moss,99\n[2027]\n" + Head + Rows)]
    [InlineData("[Links 2019]\n" + Head + "Oslo,Moss,99\n[Links]\n" + Head + Rows)]
    [InlineData("[Inner]\nId,From,To,km\n1,Oslo,Moss,60\n[Outer]\nId,Site A,Site B,Metres\n1,Moss,Halden,55000")]
    [InlineData("[One]\n" + Head + "Oslo,Moss,60\n[Two]\nFrom,To,km,Capacity (Gbps)\nMoss,Halden,55,800")]
    [InlineData("Inner links\n" + Head + "Oslo,Moss,60\n\nOuter fjord\n" + Head + "Moss,Halden,55")]
    [InlineData("[Cover]\nFrom,Planning\nTo,Operations\nTotal km,115\n[Plan]\n" + Head + Rows)]
    [InlineData("Upstream,Downstream,km\n" + Rows)]
    [InlineData("Mistä;Mihin;Omistaja;km\nOslo;Moss;Lumo;60\nMoss;Halden;Lumo;55")]
    [InlineData("Start,End,West,East,km\n01/03/2021,01/03/2031,Oslo,Moss,60\n01/05/2021,01/05/2031,Moss,Halden,55")]
    [InlineData("Id,Section,km\nL-1,Oslo - Moss,60\nL-2,Moss - Halden,55\nTotal,,115")]
    [InlineData("Route,Length (m)\nOslo to Moss,60000\nMoss to Halden,55000")]
    [InlineData("[Cover]\nCoast plan\n[Fibre routes]\nSpan,km\nOslo<->Moss,60\nMoss<->Halden,55")]
    [InlineData("From,Oslo,Moss\nTo,Moss,Halden\nkm,60,55")]
    [InlineData("[Plan]\nLengths in metres\n\n,Site A,Oslo,Moss\n,Site B,Moss,Halden\n,Length,60000,55000")]
    [InlineData("From,To,km,Status\nOslo,Moss,60,Live\nOslo,Halden,99,Disused\nMoss,Halden,55,Live")]
    [InlineData("From,To,km,Disabled ports\nOslo,Moss,60,1\nMoss,Halden,55,0")]
    [InlineData("From,To,km,Resilience,Status\nOslo,Moss,60,yes,Resilient\nMoss,Halden,55,no,Live")]
    [InlineData("From,To,km,Retired?\nOslo,Moss,60,no\nOslo,Halden,99,yes\nMoss,Halden,55,")]
    [InlineData(Head + "Oslo,Moss,ca. 60 km\nMoss,Halden,55 (est.)")]
    [InlineData(Head + "Oslo,Moss,~60\nMoss,Halden,55*\n* not surveyed")]
    [InlineData("[Read me]\n" + Wanted + "[Plan]\n" + Head + Rows)]
    public void Only_the_entries_become_links(string network) => Assert.Equal(Links, new Trial(network).Outline);

    [Theory]
    [InlineData(Wanted + "\n" + Head + Rows)]
    [InlineData(Head + Rows + Wanted)]
    [InlineData("Fibre\n" + Head + Rows + "\n\nTraffic\nOrigin,Destination,Gbit/s\nOslo,Halden,300")]
    [InlineData("From,To,km,,From,To,Waves\nOslo,Moss,60,,Oslo,Halden,3\nMoss,Halden,55")]
    [InlineData("[Links]\nFrom,To,km\nOslo,Moss,60,,From,To,Waves\nMoss,Halden,55,,Oslo,Halden,3")]
    [InlineData(Head + Rows + "\nTraffic in Gbps\n,Oslo,Halden\nOslo,,300\nHalden,200,")]
    [InlineData("Site,Lat,Lon\nOslo,59.9,10.7\nMoss,59.4,10.7\nHalden,59.1,11.4\n\n" + Head + Rows + "\n" + Wanted)]
    [InlineData("[One]\nFrom,To,Route km,Lambdas\nOslo,Halden,115,3\n[Two]\n" + Head + Rows)]
    [InlineData("[Sheet1]\n" + Wanted + "[!Links]\n" + Head + Rows)]
    [InlineData("[Bedarfe]\nVon,Nach,Anzahl\nOslo,Halden,3\n[Strecken]\nVon,Nach,km\n" + Rows)]
    [InlineData("[Cables]\n" + Head + Rows + "[Latency]\n,Oslo,Moss\nOslo,,1\nMoss,1\n[Sheet3]\n" + Wanted)]
    public void Links_and_demands_are_told_apart(string network) =>
        Assert.Equal($"{Links}, Oslo>Halden x3", new Trial(network).Outline);

    [Theory]
    [InlineData("From,To\nNode A,Node B\n\nNode B,Node Z", "Node A-Node B, Node B-Node Z")]
    [InlineData(Head + "Oslo,Moss,6\nTotal,Moss,5\nDate,Oslo,4", "Oslo-Moss 6, Total-Moss 5, Date-Oslo 4")]
    [InlineData(Head + "1,2,3\n\n2,3,4\n3,4,5", "1-2 3, 2-3 4, 3-4 5")]
    [InlineData(Head + "Oslo,Moss,4\nMoss,NA,2\n\nBodø,Alta,6", "Oslo-Moss 4, Moss-NA 2, Bodø-Alta 6")]
    [InlineData("[Sites]\nSite\nTBA\nOslo\n[Links]\n" + Head + "Oslo,TBA,4", "Oslo-TBA 4")]
    [InlineData("[Plan]\nTo,From,km\nMoss,Oslo,6\n^,Rygge,2\n^,Son,3", "Oslo-Moss 6, Rygge-Moss 2, Son-Moss 3")]
    public void An_entry_that_looks_like_something_else_stays(string network, string expected) =>
        Assert.Equal(expected, new Trial(network).Outline);

    [Theory]
    [InlineData("[P]\n" + Head + "!" + Rows, "Read 1 hidden row like any other: 'Oslo' (net: sheet 'P': cell A2).")]
    [InlineData("[P]\n" + Head + Rows + "~Son,~Moss,~9", "Left out 1 struck-out row: 'Son' (net: sheet 'P': cell A4).")]
    [InlineData("[P]\n" + Head + "Son,Moss,~9", "Read 1 struck-out cell as if it were not: '9'")]
    [InlineData("[!P]\n" + Head + Rows, "Read 1 hidden sheet of net: 'P'.")]
    [InlineData(Head + Rows + "Moss,unknown,3", "Left out 1 row with a placeholder, which is no site: 'unknown'")]
    [InlineData(Head + Rows + "Total,,140", "do not add up to: '140' (net: cell C4). They come to 115.")]
    [InlineData("From,To,Remark\nOslo,Moss,removed in May", "Kept 1 row whose status is not in service: 'removed")]
    [InlineData(Head + Rows + "Halden,Oslo,5\nRing,closed,120", "that may be remarks")]
    [InlineData("From,To,Status\nOslo,Moss,Planned", "Kept 1 row whose status is not in service: 'Planned'")]
    [InlineData("From,To\nA,B\nB,C\nC,A\nSurveyor,Kari", "no site in common with the others, such as 'Surveyor'")]
    [InlineData("From,To,Retired\nOslo,Moss,2031-01-01", "Kept 1 row whose status is not in service: '2031")]
    [InlineData(Head + "Oslo,Moss,~60", "Took 1 rough or footnoted figure at face value: '~60' (net: cell C2).")]
    [InlineData("From,Oslo\nTo,Moss\nkm,60", "Read net by columns, as its headings run down column A.")]
    [InlineData(Head + Rows + "Moss,Oslo,60", "Kept both rows of 1 link listed in both directions")]
    [InlineData(
        Head + Rows + "Moss.,Son,9",
        "Kept 1 site apart from another with nearly its name, such as 'Moss.' and"
    )]
    [InlineData("From,To\nSt. Pölten,Linz\nLinz,St Polten", "such as 'St Polten' and 'St. Pölten'.")]
    [InlineData(Head + Rows + "Halden,Oslo,99\nHaldden,Son,9", "such as 'Haldden' and 'Halden'.")]
    [InlineData(Head + Rows + "Halden,Oslo,99\nHladen,Son,9", "such as 'Hladen' and 'Halden'.")]
    public void What_was_met_and_done_is_noted(string network, string note) =>
        Assert.Contains(note, new Trial(network).Notes, StringComparison.Ordinal);

    [Theory]
    [InlineData("From,To\nRouterA,RouterB\nRouterB,RouterC")]
    [InlineData("From,To\nRack 1-11,Rack 11-1\nRack 11-1,Rack 2")]
    [InlineData("From,To\nBern,Basel\nBern,Born")]
    public void Names_that_are_alike_for_a_reason_get_no_note(string network) => Assert.Empty(new Trial(network).Notes);

    [Theory]
    [InlineData(Head + Rows + "Halden,,20", "net: cell B4: Expected a site under 'To', but the cell is empty.")]
    [InlineData(Head + Rows + "Halden", "net: cell B4: Expected a site under 'To', but the cell is empty.")]
    [InlineData(Head + Rows + "\"\"\"\",Son,20", "net: cell A4: Expected a site under 'From', but found '\"'.")]
    [InlineData("From,Oslo,Moss\nTo,Moss,Halden\nkm,60,far", "net: cell C3: Expected a number for the length")]
    [InlineData("Span,km\nA-B,1\nB-C,2\nC-Saint-Lô,7", "net: cell A4: Expected two sites under 'Span'")]
    [InlineData("Cable,Owner,km\nNorth,Lumo,1\nSouth,Lumo,2", "net: line 1: Expected a table of links")]
    [InlineData("West,Via,East,km\nA,B,C,1\nC,A,D,2\nB,D,A,3", "net: line 1: Several pairs of columns")]
    [InlineData(Head + "Oslo,#NAME?,5", "net: cell B2: The cell holds the error #NAME?.")]
    [InlineData("[P]\n" + Head + "Oslo,Moss,#DIV/0!", "net: sheet 'P': cell C2: The cell holds the error #DIV/0!.")]
    [InlineData("[P]\n" + Head + "Oslo,=Z9,5", "net: sheet 'P': cell B2: The formula '=Z9' has no stored value.")]
    [InlineData("[P]\n" + Head + "Oslo,Moss,=2*3→0", "net: sheet 'P': cell C2: The formula '=2*3' has no stored")]
    public void A_row_that_lacks_a_value_is_refused_at_its_cell(string network, string fault) =>
        Assert.StartsWith(fault, new Trial(network).Refusal, StringComparison.Ordinal);

    [Fact]
    public void A_list_of_both_directions_gives_each_link_once() =>
        Assert.Equal(Links, new Trial(Head + "Oslo,Moss,60\nMoss,Oslo,59\nMoss,Halden,55\nHALDEN,Moss,55").Outline);

    [Fact]
    public void Sheets_with_only_a_header_and_empty_columns_need_no_note()
    {
        var book = new Trial(
            "[Sites]\nSite,Latitude,Longitude\n[Links]\nFrom,To,Length (km),Fibre pairs,Risk groups\n"
                + Rows
                + "[Demands]\nFrom,To,Wavelengths,Protection\n[Read me]\nFill in one row for each link."
        );

        Assert.Equal(Links, book.Outline);
        Assert.Empty(book.Notes);
    }
}
