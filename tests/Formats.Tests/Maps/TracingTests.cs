using Lineweave.Formats.Maps.Tracing;
using static Lineweave.Formats.Tests.Maps.Drawings;

namespace Lineweave.Formats.Tests.Maps;

/// <summary>Which links a drawing makes.</summary>
public sealed class TracingTests
{
    private static readonly string West = Point("West", "10,0");
    private static readonly string East = Point("East", "12,0");
    private static readonly string Trunk = Line("10,0 12,0");
    private static readonly ReadOptions AllPairs = new() { AllPairs = true };

    [Fact]
    public void A_length_follows_the_line_and_has_no_route_factor()
    {
        var reading = ReadMap(Kml(West, East, Line("10,0 10,1 12,1 12,0")), Plain with { RouteFactor = 2 });

        Assert.Equal("West-East 445", reading.Links());
        Assert.Empty(reading.Notes);
    }

    [Theory]
    [InlineData(0.008, null, "West-Mid 56, Mid-East 167")]
    [InlineData(0.010, null, "West-East 222")]
    [InlineData(0.010, 2.0, "West-Mid 56, Mid-East 167")]
    [InlineData(0.008, 0.5, "West-East 222")]
    public void A_line_is_cut_at_a_site_within_reach(double latitude, double? samePlaceKm, string links)
    {
        var map = Kml(West, East, Point("Mid", $"10.5,{latitude}"), Trunk);

        Assert.Equal(links, ReadMap(map, Plain with { SamePlaceKm = samePlaceKm }).Links());
    }

    [Fact]
    public void A_line_that_ends_on_another_makes_a_junction_with_no_demands()
    {
        var reading = ReadMap(Kml(West, East, Point("North", "11,1"), Trunk, Line("11,1 11,0.004")), AllPairs);

        Assert.Equal("West-Junction 1 111, Junction 1-East 111, North-Junction 1 111", reading.Links());
        Assert.Equal(3, reading.Problem.Spec.Demands.Count);
        reading.HasNote("Made 1 junction where a line ends at no site.");
    }

    [Fact]
    public void Lines_that_cross_do_not_meet_even_at_a_shared_point()
    {
        var map = Kml(
            West,
            East,
            Point("N", "11,1"),
            Point("S", "11,-1"),
            Line("10,0 11,0 12,0"),
            Line("11,1 11,0 11,-1")
        );

        Assert.Equal("West-East 222, N-S 222", ReadMap(map).Links());
    }

    [Fact]
    public void A_site_on_no_cable_is_named_and_gets_no_generated_demand()
    {
        var reading = ReadMap(Kml(West, Point("Depot", "11,0.5"), East, Trunk), AllPairs);

        Assert.Equal("West, Depot, East", reading.Sites());
        Assert.Single(reading.Problem.Spec.Demands);
        reading.HasNote("No cable touches 1 site, which --all-pairs leaves out: 'Depot'.");
    }

    [Fact]
    public void Without_points_the_ends_are_the_sites()
    {
        var reading = ReadMap(Kml(Line("10,0 11,0", "Cable"), Line("11.002,0 12,0", "Cable")), AllPairs);

        Assert.Equal("Junction 1-Junction 2 111, Junction 2-Junction 3 111", reading.Links());
        Assert.Equal(3, reading.Problem.Spec.Demands.Count);
        reading.HasNote("Made 3 junctions where lines end, and took them for the sites");
    }

    [Fact]
    public void Points_at_one_place_are_one_site_that_answers_to_both_names()
    {
        var map = Kml(West, Point("West annex", "10.003,0"), East, Trunk);
        var reading = new ProblemFiles(map, Text("From,To,Units\nWest annex,East,4")).Read(Plain);

        Assert.Equal("West-East 222.39, West>East x4", reading.Problem.Spec.Outline());
        reading.HasNote("Merged 1 point into a site nearby: 'West annex' into 'West'.");
    }

    [Fact]
    public void A_row_of_close_points_does_not_melt_into_one()
    {
        var points = Enumerable.Range(0, 5).Select(i => Point($"P{i}", $"{10 + (0.006 * i)},0"));

        Assert.Equal("P0, P2, P4", ReadMap(Kml([.. points, Line("10,0 10.024,0")])).Sites());
    }

    [Fact]
    public void A_line_that_ends_between_two_sites_reaches_only_the_nearer()
    {
        var map = Kml(West, East, Point("Beyond", "12.012,0"), Line("10,0 12.005,0"));

        Assert.Equal("West-East 223", ReadMap(map).Links());
    }

    [Theory]
    [InlineData("Trunk", "Trunk", "West-East 222")]
    [InlineData("Trunk", "Branch", "West-Junction 1 111, East-Junction 1 111")]
    [InlineData("Untitled Path", "Untitled Path", "West-Junction 1 111, East-Junction 1 111")]
    public void Pieces_are_one_link_if_they_have_one_name(string first, string second, string links) =>
        Assert.Equal(links, ReadMap(Kml(West, East, Line("10,0 11,0", first), Line("12,0 11,0", second))).Links());

    [Fact]
    public void The_parts_of_a_placemark_are_one_link_in_any_order_and_direction()
    {
        var parts = LineString("11,0 10.5,0") + LineString("10,0 10.5,0") + LineString("11.001,0 12,0");
        var reading = ReadMap(Kml(West, East, Placemark(null, $"<MultiGeometry>{parts}</MultiGeometry>")));

        Assert.Equal("West-East 222", reading.Links());
        reading.HasNote("Joined the pieces of a cable at 2 places with no site.");
    }

    [Fact]
    public void Pieces_shorter_than_the_reach_keep_their_length()
    {
        var ends = Enumerable.Range(0, 1001).Select(i => $"{10 + (0.002 * i):0.000},0").ToList();
        var pieces = Enumerable
            .Range(0, 1000)
            .Select(i => i % 3 == 0 ? $"{ends[i + 1]} {ends[i]}" : $"{ends[i]} {ends[i + 1]}")
            .ToArray();
        new Random(5).Shuffle(pieces);
        var reading = ReadMap(Kml([West, East, .. pieces.Select(piece => Line(piece))]));

        Assert.Equal(222.39, Assert.Single(reading.Problem.Spec.Links).LengthKm);
        reading.HasNote("Joined 999 short lines");
    }

    [Fact]
    public void More_pieces_than_a_network_may_have_nodes_are_joined_whatever_their_names()
    {
        var pieces = Enumerable.Range(0, 5100).Select(i => Line($"{0.02 * i:0.00},0 {0.02 * (i + 1):0.00},0", $"P{i}"));

        Assert.Equal("A-B 11342", ReadMap(Kml([Point("A", "0,0"), Point("B", "102,0"), .. pieces])).Links());
    }

    [Fact]
    public void A_ring_that_starts_at_no_site_is_closed()
    {
        var map = Kml(West, East, Line("11,0 12,0 12,1 10,1 10,0 11,0"));

        Assert.Equal("East-West 222, East-West 445", ReadMap(map).Links());
    }

    [Fact]
    public void Cables_on_one_route_stay_parallel_and_share_a_risk()
    {
        var reading = ReadMap(Kml(West, East, Trunk, Line("12,0 11,0.002 10,0"), Line("10,0 11,0.3 12,0")));

        var groups = reading.Problem.Spec.Links.Select(link => string.Concat(link.RiskGroups));
        Assert.Equal(["Shared route 1", "Shared route 1", ""], groups);
        reading.HasNote("Kept 2 parallel links");
    }

    [Fact]
    public void A_line_that_winds_about_a_site_loses_no_length()
    {
        var reading = ReadMap(Kml(West, East, Point("Mid", "11,0"), Line("10,0 11,0 11,0.012 11.001,0 12,0")));

        Assert.Equal("West-Mid 111, Mid-East 114", reading.Links());
        Assert.Empty(reading.Notes);
    }

    [Fact]
    public void A_line_back_to_its_own_site_is_dropped_with_its_length_stated()
    {
        var reading = ReadMap(Kml(West, East, Trunk, Line("10,0 10,0.1 10,0")));

        Assert.Equal("West-East 222", reading.Links());
        reading.HasNote("Dropped 1 line from a place to itself, 22.239 km in all.");
    }

    [Fact]
    public void A_map_within_one_place_names_the_option()
    {
        var campus = Kml(West, Point("Lab", "10.004,0"), Line("10,0 10.004,0"));

        Assert.Contains("--same-place-km", RefusalOf(campus));
        Assert.Equal(0.445, Read(campus, options: Plain with { SamePlaceKm = 0.05 }).Links[0].LengthKm);
    }

    [Theory]
    [InlineData("[[[179,0],[-179,0]]]")]
    [InlineData("[[[179,0],[181,0]]]")]
    [InlineData("[[[179,0],[180,0]],[[-180,0],[-179,0]]]")]
    public void A_line_crosses_the_antimeridian_the_short_way(string lines)
    {
        var map = Features(
            Feature("Point", "[179,0]", "'name':'A'"),
            Feature("Point", "[-179.5,0.005]", "'name':'B'"),
            Feature("Point", "[-179,0]", "'name':'C'"),
            Feature("MultiLineString", lines)
        );

        Assert.Equal("A-B 167, B-C 56", ReadMap(map).Links());
    }

    [Theory]
    [InlineData("15.04,79", "A-Hut 111, Hut-B 111")]
    [InlineData("15.06,79", "A-B 222")]
    public void The_reach_is_in_kilometres_at_any_latitude(string hut, string links) =>
        Assert.Equal(
            links,
            ReadMap(Kml(Point("A", "15,78"), Point("Hut", hut), Point("B", "15,80"), Line("15,78 15,80"))).Links()
        );

    [Theory]
    [InlineData("5,60")]
    [InlineData("5,60.0945")]
    public void A_site_is_on_a_long_leg_as_a_flat_map_or_a_globe_draws_it(string middle) =>
        Assert.Equal(
            "A-Mid 278, Mid-B 278",
            ReadMap(Kml(Point("A", "0,60"), Point("Mid", middle), Point("B", "10,60"), Line("0,60 10,60"))).Links()
        );

    [Fact]
    public void A_course_is_thinned_and_the_length_is_not()
    {
        var zigzag = Enumerable
            .Range(0, 4001)
            .Select(i => new Waypoint(
                10 + (i / 2000.0),
                Math.Sin(i * Math.PI / 4000) + (Math.Sin(i * Math.PI / 10) / 400)
            ));
        var line = Line(string.Join(' ', zigzag.Select(point => $"{point.Longitude},{point.Latitude}")));
        var link = Assert.Single(Read(Kml(West, East, line)).Links);

        Assert.Equal(Spot.KmAlong([.. zigzag]), link.LengthKm!.Value, tolerance: 0.001);
        Assert.InRange(link.Course.Count, 3, Courses.MostPointsOfLink);
    }

    [Fact]
    public void A_course_keeps_the_corners_from_source_to_target()
    {
        var link = Read(Kml(West, East, Line("10,0 10.5,0.50001 11,1 12,0"))).Links[0];

        Assert.Equal([new(10, 0), new(11, 1), new Waypoint(12, 0)], link.Course);
    }

    [Fact]
    public void Anywhere_on_the_globe_a_line_is_cut_at_its_sites_and_keeps_its_length() =>
        Gen.Select(Gen.Double[-180, 180], Gen.Double[-89, 84], Gen.Double[-2, 2].Array[3, 12])
            .Holds(200, drawn =>
            {
                var (longitude, latitude, swings) = drawn;
                var points = swings
                    .Select((swing, i) => new Waypoint(Spot.Wrapped(longitude + swing), latitude + (0.5 * i)))
                    .ToList();
                var positions = points.ConvertAll(point => $"{point.Longitude},{point.Latitude}");
                var sites = positions.Select((position, i) => Point($"S{i}", position));
                var links = Read(Kml([.. sites, Line(string.Join(' ', positions))])).Links;

                Assert.Equal(
                    Enumerable.Range(1, points.Count - 1).Select(i => $"S{i}"),
                    links.Select(link => link.Target)
                );
                Assert.Equal(Spot.KmAlong(points), links.Sum(link => link.LengthKm!.Value), tolerance: 0.01);
            });
}
