namespace Lineweave.Formats.Tests.Tables;

/// <summary>The names and positions of sites.</summary>
public sealed class SiteTests
{
    private const string Link = "From,To\nLima,Ica";
    private const string Triangle = "From,To,km\nOslo,Moss,60\nMoss,Halden,60\nHalden,Oslo,120";

    [Theory]
    [InlineData("Name,Lat. (decimal degrees),Long. (decimal degrees)\nLima,-12.25,-77.5\nIca,-14,-75")]
    [InlineData("Nombre;Latitud;Longitud\nLima;-12,25;-77,5\nIca;-14;-75")]
    [InlineData("Standort;Breite;Länge\nLima;12,25 S;77,5 W\nIca;14 S;75 W")]
    [InlineData("Site;Latitude;Longitude\nLima;S 12° 15′;W 77° 30′ 0″\nIca;14:00:00S;75 00 00 W")]
    [InlineData("Site,Latitude (°S),Longitude (°W)\nLima,12.25,77.5\nIca,14,75")]
    [InlineData("Site;GPS\nLima;-12.25 -77.5\nIca;(-14,-75)")]
    [InlineData("Site;Position\nLima;77°30'W 12°15'S\nIca;14°S, 75°W")]
    [InlineData("Site;Lon/Lat\nLima;-77,5 / -12,25\nIca;-75 / -14")]
    [InlineData("Site,geom\nLima,POINT(-77.5 -12.25)\nIca,POINT(-75 -14)")]
    [InlineData("Site,X_WGS84,Y_WGS84\nLima,-77.5,-12.25\nIca,-75,-14")]
    [InlineData("Site,Northing (lat),Easting (lon)\nLima,-12.25,-77.5\nIca,-14,-75")]
    [InlineData("Site,Lima,Ica\nLatitude,-12.25,-14\nLongitude,-77.5,-75")]
    [InlineData("Site,WKT\nLima,POINT (-77.5 -12.25)\nIca,POINT(-75 -14)")]
    [InlineData("Site,Lat,Lon\nLima,-12.25,-77.5\nIca,-14,-75\nAll positions were read from a map.\nDrawn by,Ana")]
    public void A_position_is_read_in_any_notation(string sites) =>
        Assert.Equal(["Lima -12.25 -77.5", "Ica -14 -75"], Positions(new Trial(Link) { Sites = sites }));

    [Theory]
    [InlineData("From,To,From lat,From lon,To lat,To lon\nLima,Ica,-12.25,-77.5,-14,-75")]
    [InlineData("From,To,Lat1,Long1,Lat2,Long2\nLima,Ica,-12.25,-77.5,-14,-75")]
    [InlineData("From,To,Lat A,Lon A,Lat B,Lon B\nLima,Ica,-12.25,-77.5,-14,-75")]
    [InlineData("A site,Latitude,Longitude,B site,Latitude,Longitude\nLima,-12.25,-77.5,Ica,-14,-75")]
    [InlineData("Source;Target;Source GPS;Target GPS\nLima;Ica;-12.25, -77.5;-14, -75")]
    [InlineData("[Places]\nPoP,Lat,Lon\nCoast\nLima,-12.25,-77.5\nIca,-14,-75\n\nSurveyor,Ana\n[Links]\n" + Link)]
    [InlineData("[S]\nCLLI,Site name,Lat,Lon\nLM,Lima,-12.25,-77.5\nIC,Ica,-14,-75\n[L]\nFrom,To\nlm,IC")]
    public void The_network_file_may_place_its_own_sites(string network) =>
        Assert.Equal(["Lima -12.25 -77.5", "Ica -14 -75"], Positions(new Trial(network)));

    [Theory]
    [InlineData("Location", "(-12.25; -77.5)", "Lima -12.25 -77.5")]
    [InlineData("Rack", "3/12", "Lima  ")]
    public void Pairs_of_angles_are_positions_under_any_heading(string heading, string cell, string expected) =>
        Assert.Equal(expected, Positions(new Trial(Link) { Sites = $"Site,{heading}\nLima,{cell}\nIca," }).First());

    [Fact]
    public void Demands_may_use_any_name_that_only_one_site_has()
    {
        const string Network = "[Sites]\nId,City,PoP name\n7,Lima,Port\n8,Lima,Centre\n[Links]\nFrom,To\n7,8";

        Assert.Equal("7>8 x1", new Trial(Network, "From,To\nport,Centre").DemandsOutline);
        Assert.Contains(
            "There is no site 'Lima'",
            new Trial(Network, "From,To\nLima,8").Refusal,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("Hub")]
    [InlineData("")]
    public void A_planners_own_type_of_site_is_no_amplifier(string type) =>
        Assert.Equal(
            "A-B 5, B-C",
            new Trial($"[Nodes]\nCity,Type\nA,Core\nB,{type}\nC,Core\n[Links]\nFrom,To,km\nA,B,5\nB,C").Outline
        );

    [Theory]
    [InlineData("Moss,0.0,0.0", "Ignored the position 0, 0 of 1 site: 'Moss'")]
    [InlineData("Moss,10.7,59.4", "Latitude and longitude look swapped for 1 site, far from the others: 'Moss'.")]
    [InlineData(
        "Moss,57.4,10.7",
        "contradict the stated length of 2 links: 'Oslo-Moss' is 60 km long, but its sites are 278"
    )]
    [InlineData("Moss,59.4,", "Ignored the position of 1 site with only one of latitude and longitude: 'Moss'")]
    public void A_doubtful_position_is_noted(string row, string note)
    {
        var trial = new Trial(Triangle) { Sites = $"Site,Lat,Lon\nOslo,59.9,10.7\n{row}\nHalden,59.1,11.4" };

        Assert.Contains(note, trial.Notes, StringComparison.Ordinal);
    }

    [Fact]
    public void Swapped_columns_are_refused_with_the_options_that_swap_them_back()
    {
        var trial = new Trial("From,To\nPerth,Albany") { Sites = "Site,Lat,Lon\nPerth,116,-32\nAlbany,118,-35" };
        const string Options = "--column sites.latitude=Lon --column sites.longitude=Lat";

        Assert.EndsWith($"look swapped. If all are, give {Options}.", trial.Refusal, StringComparison.Ordinal);
        Assert.Equal(["Perth -32 116", "Albany -35 118"], Positions(trial.With(Options)));
    }

    private static IEnumerable<string> Positions(Trial trial) =>
        trial.Read().Problem.Spec.Nodes.Select(node => $"{node.Id} {node.Latitude} {node.Longitude}");
}
