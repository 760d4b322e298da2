namespace Lineweave.Formats.Tests.Tables;

/// <summary>Which columns hold a link's ends and length, and in what unit.</summary>
public sealed class LinkColumnTests
{
    [Theory]
    [InlineData("Z-End Node Name,A-End Node Name,km\nMoss,Oslo,60")]
    [InlineData("SRC_SITE,DST_SITE,LEN_KM\nOslo,Moss,60")]
    [InlineData("Head end,Tail end,km\nOslo,Moss,60")]
    [InlineData("Local site,Remote site,km\nOslo,Moss,60")]
    [InlineData("Endpoint 1,Endpoint 2,km\nOslo,Moss,60")]
    [InlineData("u,v,Length (1000 m)\nOslo,Moss,60")]
    [InlineData("From,To,Length\nOslo,Moss,60000\nLengths in metres, slack excluded")]
    [InlineData("A,Z,km\nOslo,Moss,60")]
    [InlineData("Standort A;Standort B;Faserlänge [km]\nOslo;Moss;60")]
    [InlineData("Départ;Arrivée;Longueur (km)\nOslo;Moss;60")]
    [InlineData("De;À;Distance en mètres\nOslo;Moss;60000")]
    [InlineData("Nodo origen;Nodo destino;Longitud (km)\nOslo;Moss;60")]
    [InlineData("Origem;Destino;Distância\nOslo;Moss;60")]
    [InlineData("Van;Naar;Lengte\nOslo;Moss;60")]
    [InlineData("Origin,From,To,km\nsurvey,Oslo,Moss,60")]
    [InlineData("Source,Node 1,Node 2,km,Target\nGIS,Oslo,Moss,60,2027-03-01")]
    [InlineData("Start,End,PoP A,PoP B,km\n2021,2031,Oslo,Moss,60")]
    [InlineData("Device A,Device Z,Site A,Site Z,km\nr1,r2,Oslo,Moss,60")]
    [InlineData("From,To,From city,To city,km\nOslo,Moss,Viken,Viken,60")]
    [InlineData("From,To,Spare loop (m),Mast (m),Optical distance (km)\nOslo,Moss,50,12,60")]
    [InlineData("From,To,Straight-line distance,Measured km\nOslo,Moss,52,60")]
    [InlineData("From,To,Start km,End km,Length incl. slack\nOslo,Moss,10,70,60")]
    [InlineData("From,To,Trasse (km),Loss (dB/km)\nOslo,Moss,60,0.2")]
    [InlineData("From,To,Length (km),Length (mi)\nOslo,Moss,60,37.3")]
    [InlineData("From,To,Length A-Z,Length Z-A\nOslo,Moss,58,60")]
    [InlineData("From,To,Planned length,Measured length\nOslo,Moss,,60")]
    [InlineData("From,To,UoM,Distance\nOslo,Moss,metres,60000")]
    [InlineData("From,To,Length,Measured in\nOslo,Moss,60000,metres")]
    [InlineData("From,To,Length,Tier\nOslo,Moss,60,M")]
    [InlineData("From,To,Length,\nOslo,Moss,60000,m")]
    [InlineData("From,To,Length,Loss\n-,-,[m],[dB]\nOslo,Moss,60000,14")]
    [InlineData("All distances are given in metres\nFrom,To,Distance\nOslo,Moss,60000")]
    [InlineData("From,To,Distance\nOslo,Moss,60000\n\nUnit: m")]
    [InlineData("Miles City ring (300 km)\nFrom,To,Distance\nOslo,Moss,60")]
    [InlineData("[Spans (m)]\nFrom,To,Distance\nOslo,Moss,60000")]
    [InlineData("[About]\nLengths in metres.\n[Spans]\nFrom,To,Distance\nOslo,Moss,60000")]
    [InlineData("[Spans]\nFrom,To,Distance\nOslo,Moss,60000@0.0\\ \\m")]
    [InlineData("[Sites]\nSite,Lat,Lon\nOslo,59.9,10.7\nMoss,59.4,10.7\n[Links]\nFrom,To,Length\nOslo,Moss,60000")]
    [InlineData("From\tTo\tkm\nOslo\tMoss\t60.000")]
    [InlineData("Distance (m),Oslo,Moss\nOslo,0,60000\nMoss,60000,0")]
    [InlineData("[Distances]\n,Oslo,Moss\nOslo,-,60\nMoss,,-")]
    [InlineData(
        "[Nodes]\nCity,Type\nOslo,ROADM\nMoss\n[Links]\nNode A,Node Z,Distance (km),Distance (km)\nOslo,Moss,41,60"
    )]
    public void The_same_link_is_read_under_any_headings(string network) =>
        Assert.Equal("Oslo-Moss 60", new Trial(network).Outline);

    [Theory]
    [InlineData("Mileage chart\nFrom,To,Distance\nA,B,10", "A-B 16.09344")]
    [InlineData("From,To,Footage\nA,B,10000", "A-B 3.048")]
    [InlineData("From,To,Length (yds)\nA,B,1000", "A-B 0.9144")]
    [InlineData("From,To,Length\nA,B,10 Miles\nB,C,500m\nC,D,2 km", "A-B 16.09344, B-C 0.5, C-D 2")]
    [InlineData("From,To,km\nA,B,n/a\nB,C,to be confirmed\nC,D,2", "A-B, B-C, C-D 2")]
    [InlineData("[Adjacency]\n,A,B,C\nA,0,1,0\nB,1,0,1\nC,0,1,0", "A-B, B-C")]
    public void Lengths_become_kilometres_or_stay_unknown(string network, string expected) =>
        Assert.Equal(expected, new Trial(network).Outline);

    [Theory]
    [InlineData("From;To;km\nA;B;2.500", "net: cell C2: '2.500' could be 2.5 or 2500.")]
    [InlineData("From\tTo\tMetres\nA\tB\t7.125", "net: cell C2: '7.125' could be 7.125 or 7125.")]
    [InlineData("[L]\nFrom,To,km\nA,B,'2.500\nB,C,700", "net: sheet 'L': cell C2: '2.500' could be 2.5 or 2500.")]
    public void A_point_that_may_part_thousands_is_refused(string network, string fault) =>
        Assert.StartsWith(fault, new Trial(network).Refusal, StringComparison.Ordinal);

    [Theory]
    [InlineData("From\tTo\tkm\nA\tB\t7.125", "1 cell that can be read two ways: '7.125'")]
    [InlineData("From,To,Weight\nA,B,7", "If 'Weight' is, give --column links.length=Weight.")]
    [InlineData("From,To,Length\nA,B,4200", "If they are metres, give --unit length=m.")]
    [InlineData("Lengths in miles\nFrom,To,km\nA,B,7", "though 'Lengths in miles' (net: line 1) says otherwise")]
    [InlineData("km,A,B,C,D\nA,,1,2,3\nB,,,4,5\nC,,,,6\nD", "Made a link between every two sites")]
    public void A_doubt_about_the_lengths_is_noted(string network, string note) =>
        Assert.Contains(note, new Trial(network).Notes, StringComparison.Ordinal);
}
