namespace Lineweave.Formats.Tests.Tables;

/// <summary>Demands in lists and matrices, in each measure that planners use.</summary>
public sealed class TrafficTests
{
    [Theory]
    [InlineData("Number of lambdas", "3")]
    [InlineData("# channels", "3")]
    [InlineData("Channel count,Channel no.", "3,21")]
    [InlineData("λ", "3")]
    [InlineData("Anzahl Wellenlängen", "3")]
    [InlineData("Longueurs d'onde", "3")]
    [InlineData("400G waves", "3")]
    [InlineData("Line rate (Gb/s),Wavelengths", "400,3")]
    [InlineData("Wavelength (nm),Units", "1550,3")]
    [InlineData("Throughput [Mb/s]", "300000")]
    [InlineData("Traffic (Tbps)", "0.3")]
    [InlineData("bandwidth_bps", "3e11")]
    [InlineData("capacityGbps", "300")]
    [InlineData("Débit (Gbit/s)", "300")]
    [InlineData("BW in G", "300")]
    [InlineData("Demand 2027 Gbps", "300")]
    [InlineData("Capacity,Capacity unit", "0.3,Tbit/s")]
    [InlineData("Traffic,Units", "300,Gbps")]
    [InlineData("Amount,Speed", "9500,300 Gb/s")]
    [InlineData("Demand,Gbit/s,Contract value (€)", "D-17,300,9500")]
    [InlineData("Traffic", "3 × 100GE")]
    [InlineData("Traffic", "100G x 3")]
    [InlineData("Traffic", "2x100G + 10x10G")]
    [InlineData("Traffic", "3 waves")]
    [InlineData("Demand", "3 x 400G waves")]
    [InlineData("Gigs", "300")]
    [InlineData("Ask", "3 waves")]
    [InlineData("Line rate,How many", "100G,3")]
    [InlineData("Size,Measure", "300,Gbit/s")]
    [InlineData("Carriers", "3")]
    [InlineData("Waves", "~3")]
    [InlineData("Service", "3xOTU4")]
    [InlineData("Quantity,Interface", "30,10GbE")]
    [InlineData("Circuit count,Bit rate (Mbps)", "30,10000")]
    [InlineData("Qty,Bandwidth (Gbps)", "3,100")]
    [InlineData("Circuits,Total bandwidth (Gbps)", "30,300")]
    [InlineData("No. of 10G circuits", "30")]
    [InlineData("10GE,100GE,400GE", "10,2,")]
    [InlineData("Gbps A→Z,Gbps Z→A", "120,300")]
    public void A_row_comes_to_three_wavelengths(string headings, string cells) =>
        Assert.Equal("Oslo>Halden x3", Trial.OfDemands($"From,To,{headings}\nOslo,Halden,{cells}").DemandsOutline);

    [Theory]
    [InlineData("From,To,Traffic\n,,Mbit/s\nOslo,Halden,300000")]
    [InlineData("Forecast in Gb/s\nFrom,To,Traffic\nOslo,Halden,300")]
    [InlineData("From,To,Units\nOslo,Halden,3\nOslo,Moss,–\nMoss,Halden,tbc\nTotal,,3")]
    [InlineData("From,To,Units,Order status\nOslo,Halden,3,Live\nOslo,Moss,1,Cancelled")]
    [InlineData("[D]\nFrom,To,Traffic\nOslo,Halden,300@0\" Gbps\"")]
    [InlineData("Peak load [Tb/s]\n\n,Oslo,Halden\nOslo,,0.3\nHalden,0.1,")]
    [InlineData(",Oslo,Halden\nOslo,,300000\nHalden,,\nNote:,values are Mbit/s")]
    [InlineData("Number of 10G circuits\n,Oslo,Halden\nOslo,,30\nHalden,,")]
    [InlineData("Wavelengths of 400 Gbit/s\n,Oslo,Halden\nOslo,,3\nHalden,,")]
    [InlineData(",Oslo,Halden\nOslo,x,300G\nHalden,1x100G,x")]
    [InlineData("Long-distance traffic\n1 unit = 10G\n,Oslo,Halden\nOslo,,30\nHalden,,")]
    [InlineData("Site,County,Oslo,Halden,Total (Gbps)\nOslo,Oslo,,300,300\nHalden,Viken,,,0")]
    [InlineData("From \\ To,Moss,Halden\nOslo,0,3")]
    [InlineData("#,Code,Name,Oslo,Halden,Row total\n1,OSL,Oslo,,3,3\n2,HLD,Halden,,,0\n,,Column total,0,3,3")]
    [InlineData("[Mbps]\n,Oslo,Halden\nOslo,,300000\nHalden")]
    [InlineData("[M]\n,,,Destination\n,,,Halden,Oslo\n,Origin,Oslo,3\n,^,Halden,,2")]
    [InlineData("Oslo,Moss,Halden\n0,0,3\n0,0,0\n1,0,0")]
    [InlineData("0;0;3\n0;0;0\n1;0;0")]
    [InlineData("3\n0 0 3\n0  0 0\n1 0 0")]
    [InlineData("From,To,Units\nOslo,Halden,3\nOslo,Moss,none")]
    [InlineData("Between,And,Waves\nOslo,Halden,3")]
    [InlineData("Id,Relation,Gbit/s\nD-1,Oslo → Halden,300")]
    [InlineData("From,Oslo\nTo,Halden\nWavelengths,3")]
    [InlineData("A\\Z,Oslo,Moss,Halden\nOslo,,,3\nMoss\nHalden")]
    [InlineData("Sum of Gbps,Column Labels\nRow Labels,Halden,Grand Total\nOslo,300,300\nGrand Total,300,300")]
    [InlineData("-,0,3\n0,-,0\n1,0,-")]
    public void A_table_comes_to_three_wavelengths(string demands) =>
        Assert.Equal("Oslo>Halden x3", Trial.OfDemands(demands).DemandsOutline);

    [Theory]
    [InlineData("0,7,0\n0,0,0\n0,0,0", "1>2 x7")]
    [InlineData(",1,2,3\n1,,7,\n2,,,\n3,,,", "1>2 x7")]
    public void Numbered_sites_count_by_their_numbers(string matrix, string expected) =>
        Assert.Equal(expected, new Trial("From,To\n3,1\n1,2", matrix).DemandsOutline);

    [Fact]
    public void The_sites_of_a_matrix_may_be_named_like_headings() =>
        Assert.Equal(
            "Node A>Node B x2",
            new Trial("From,To\nNode A,Node B", ",Node A,Node B\nNode A,,2\nNode B,1,").DemandsOutline
        );

    [Theory]
    [InlineData("Wavelengths", 800)]
    [InlineData("Units", 2)]
    public void The_channel_rate_leaves_a_count_of_wavelengths_alone(string heading, int units)
    {
        var trial = Trial.OfDemands($"From,To,{heading}\nOslo,Moss,800") with { Options = new() { ChannelRate = 400 } };

        Assert.Equal($"Oslo>Moss x{units}", trial.DemandsOutline);
    }

    [Theory]
    [InlineData("From,To\nOslo,Moss\nmoss,oslo", "Counted both directions of 1 pair of sites")]
    [InlineData(
        "From,To,Count,Speed\nOslo,Moss,4,40G",
        "4 × 40 Gbit/s (demands: line 2) came to 160 Gbit/s, which is 2"
    )]
    [InlineData(",Oslo,Moss\nOslo,,2\n(in Tbit/s)", "to be in Tbit/s, as '(in Tbit/s)' (demands: line 3) says")]
    [InlineData(",Oslo,Moss\nOslo,,400", "If they are Gbit/s, give --unit traffic=gbps.")]
    [InlineData("From,To,2027\nOslo,Moss,4", "If '2027' is, give --column demands.traffic=2027.")]
    [InlineData("From,To,Rate,Lots\nOslo,Moss,100G,4", "If 'Lots' counts the circuits, head it 'Quantity'.")]
    [InlineData("0,1,0\n0,0,0\n0,0,0", "in this order: 'Oslo', 'Moss' and 'Halden'.")]
    public void How_the_traffic_was_counted_is_noted(string demands, string note) =>
        Assert.Contains(note, Trial.OfDemands(demands).Notes, StringComparison.Ordinal);

    [Theory]
    [InlineData(
        "[M]\n,Oslo,Moss\nOslo,,#VALUE!\nMoss",
        "demands: sheet 'M': cell C2: The cell holds the error #VALUE!"
    )]
    [InlineData("0,4\n4,0", "demands: The matrix names no sites, and its 2 rows do not match the network's 3 sites.")]
    [InlineData(
        "From,To,Units\nOslo,Moss,some",
        "demands: cell C2: Expected a number for the traffic, but found 'some'"
    )]
    public void Traffic_that_cannot_be_read_is_refused(string demands, string fault) =>
        Assert.StartsWith(fault, Trial.OfDemands(demands).Refusal, StringComparison.Ordinal);
}
