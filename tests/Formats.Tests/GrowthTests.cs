using System.Text.Json.Nodes;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Lineweave.Mapping;

namespace Lineweave.Formats.Tests;

/// <summary>How an earlier design is matched to this year's files.</summary>
public sealed class GrowthTests
{
    private const string Chain = "From,To,km\nA,B,80\nB,C,60";
    private const string Triangle = Chain + "\nC,A,200";

    [Fact]
    public void Rows_that_move_and_turn_round_keep_their_routes()
    {
        var design = Solve(Chain, "From,To,Units\nA,C,2");

        var (grown, notes) = Grow("From,To,km\nC,D,5\nC,B,60\nB,A,80", "From,To,Units\nA,D,1\nC,A,3", design);

        Assert.Equal(["C-A x2: C>A C-B B-A 1+2"], grown.LiveRoutes.Select(Outline));
        Assert.Equal(["B-A", "C-B"], grown.LineSystems.Single().Links.Order());
        Assert.Empty(grown.FreedRoutes);
        Assert.Empty(notes);
    }

    [Fact]
    public void A_site_that_is_now_spelt_in_capitals_is_the_same_site()
    {
        var design = Solve("From,To\nAvila,Burgos", "From,To\nAvila,Burgos");

        var (grown, notes) = Grow("From,To\nAVILA,Cuenca\nAvila,Burgos", "From,To\nAvila,Burgos", design);

        Assert.Equal(["AVILA-Burgos x1: AVILA>Burgos AVILA-Burgos 1+1"], grown.LiveRoutes.Select(Outline));
        Assert.Contains("Matched 1 site of the design in spite of case or spacing.", notes);
    }

    [Fact]
    public void A_demand_that_shrinks_or_goes_frees_its_units()
    {
        var design = OnOneLink(
            Unprotected("A-B", new(1, 2), new(7, 3)),
            Unprotected("A-B (2)", new WavelengthRange(3, 1))
        );

        var (grown, notes) = Grow(Chain, "From,To,Units\nA,B,3", design);

        Assert.Equal(["A-B x3: A>B A-B 1+2 7+1"], grown.LiveRoutes.Select(Outline));
        Assert.Equal(["A-B x2: A>B A-B 8+2", "A-B (2) x1: A>B A-B 3+1"], grown.FreedRoutes.Select(Outline));
        Assert.Equal(["Freed 3 units of 2 demands (1 gone, 1 shrunk)."], notes);
    }

    [Fact]
    public void Unprotected_units_are_freed_first()
    {
        var design = Solve(Triangle, "From,To,Units,Protection\nA,B,1,link");
        var bare = design.Routes[0] with { Backup = null };
        var moved = bare with { Sections = [bare.Sections[0] with { Wavelengths = [new(9, 1)] }] };

        var (grown, _) = Grow(
            Triangle,
            "From,To,Protection\nA,B,link",
            design with
            {
                Routes = [moved, design.Routes[0]],
            }
        );

        Assert.NotNull(Assert.Single(grown.LiveRoutes).Backup);
        Assert.Equal(["A-B x1: A>B A-B 9+1"], grown.FreedRoutes.Select(Outline));
    }

    [Fact]
    public void Stated_ids_count_and_one_whose_ends_changed_is_gone()
    {
        var design = Solve(Chain, "Id,From,To\nkept,A,B\nmoved,A,C\nrenamed,B,C");

        var (grown, _) = Grow(Chain, "Id,From,To\nnew,B,C\nmoved,A,B\nkept,B,A", design);

        Assert.Equal(["kept"], grown.LiveRoutes.Select(route => route.Demand));
        Assert.Equal(["moved", "renamed"], grown.FreedRoutes.Select(route => route.Demand));
    }

    [Theory]
    [InlineData("A,B,5,no\nA,B,1,no", "A,B,2,no\nA,B,6,no\nA,B,1,no", "A-B (2) x5, A-B (3) x1")]
    [InlineData("A,B,2,no\nA,B,3,no", "A,B,3,no\nA,B,4,no", "A-B x2, A-B (2) x3")]
    [InlineData("A,B,1,no\nA,B,2,link", "A,B,4,link\nA,B,4,no", "A-B (2) x1, A-B x2")]
    public void Demands_with_the_same_ends_are_matched_so_that_nothing_is_freed(string old, string today, string live)
    {
        const string Header = "From,To,Units,Protection\n";

        var (grown, _) = Grow(Triangle, Header + today, Solve(Triangle, Header + old));

        Assert.Equal(live, string.Join(", ", grown.LiveRoutes.Select(route => $"{route.Demand} x{route.Units}")));
        Assert.Empty(grown.FreedRoutes);
    }

    [Fact]
    public void Only_an_outright_none_frees_a_backup()
    {
        var design = Solve(Triangle, "From,To,Protection\nA,B,link");

        var (grown, notes) = Grow(Triangle, "From,To,Units,Protection\nA,B,1,none", design);

        Assert.Null(Assert.Single(grown.LiveRoutes).Backup);
        Assert.Equal(["C-A", "B-C"], grown.FreedRoutes.Single().Sections.SelectMany(section => section.Links));
        Assert.Equal(["Freed the backups of 1 unit whose protection is now none."], notes);
        Assert.Contains("Give the same --protect", Refused(Triangle, "From,To\nA,B", design), StringComparison.Ordinal);
    }

    [Fact]
    public void A_parallel_link_in_an_earlier_row_does_not_take_over_the_traffic()
    {
        var design = Solve(Chain, "From,To\nA,C");

        var (grown, notes) = Grow("From,To,km\nA,B,95\nA,B,80\nB,C,60", "From,To,Units\nA,C,1", design);

        Assert.Equal(["A-C x1: A>C A-B (2) B-C 1+1"], grown.LiveRoutes.Select(Outline));
        Assert.StartsWith(
            "Matched the design's parallel links between 'A' and 'B'",
            notes.Single(),
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("From,To\nA,B\nB,D", "has the site 'C', which the problem lacks")]
    [InlineData("From,To\nA,B\nA,C", "lights 'B-C' between 'B' and 'C', which the problem lacks")]
    [InlineData("Id,From,To\nA-B,A,B\nB-C,A,C\nX,B,C", "joins 'B' and 'C' here, but 'A' and 'C' in the problem")]
    public void What_the_network_lacks_is_named(string links, string expected) =>
        Assert.Contains(
            expected,
            Refused(links, "From,To\nA,B", Solve(Chain, "From,To\nA,B")),
            StringComparison.Ordinal
        );

    [Fact]
    public void Several_pairs_of_a_link_need_the_price_objective()
    {
        var design = OnOneLink();
        var doubled = design with { LineSystems = [design.LineSystems[0], design.LineSystems[0] with { Id = "T" }] };

        Assert.Equal(
            "old.json: lineSystems: The design lights several fibre pairs of 'A-B'. "
                + "Grow it with --objective price and its --fiber-pairs.",
            Refused(Chain, "From,To\nA,B", doubled)
        );
    }

    [Fact]
    public void A_clash_is_named_by_its_place_in_the_design()
    {
        WavelengthRange first = new(1, 1);
        var design = OnOneLink(
            Unprotected("gone", new WavelengthRange(5, 1)),
            Unprotected("X", first),
            Unprotected("Y", first)
        );

        var refusal = Refused(Chain, "Id,From,To\nX,A,B\nY,A,B", design);

        Assert.StartsWith("old.json: routes[2]", refusal, StringComparison.Ordinal);
        Assert.Contains("live route 2 (demand 'X')", refusal, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("{}", "It has no line systems")]
    [InlineData("From,To", "--from takes a design in JSON")]
    [InlineData("""{"lineSystems": [{"id": "S", "links": ["A-B"]}]}""", "expected one node more than links")]
    [InlineData("""{"lineSystems": [{"nodes": ["A"]}], "routes": [{"units": 1}]}""", "a path without sections")]
    public void A_file_that_is_no_design_is_refused(string content, string expected)
    {
        var files = new ProblemFiles(Text(Chain), Text("From,To\nA,B")) { From = Text(content) };

        var refusal = Assert.Throws<InvalidInputException>(() => files.Read(new ReadOptions()));

        Assert.Contains(expected, refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void What_the_problem_has_in_service_must_be_in_the_design()
    {
        var design = OnOneLink(Unprotected("A-B", new(1, 1), new(2, 1)));
        var (grown, _) = Grow(Chain, "From,To,Units\nA,B,3", design);
        var own = Written("own.json", stream => ProblemJson.Write(grown, stream));
        var same = OnOneLink(Unprotected("A-B", new WavelengthRange(1, 2)));
        var other = OnOneLink(Unprotected("A-B", new WavelengthRange(2, 2))) with
        {
            LineSystems = [new("S", ["A", "B", "C"], ["A-B", "B-C"])],
        };

        var accepted = new ProblemFiles(own) { From = FileOf(same) }.Read(new ReadOptions());
        var refusal = Assert.Throws<InvalidInputException>(() =>
            new ProblemFiles(own) { From = FileOf(other) }.Read(new ReadOptions())
        );

        Assert.Equal(["A-B x2: A>B A-B 1+2"], accepted.Problem.Spec.LiveRoutes.Select(Outline));
        Assert.Equal(
            ["own.json: lineSystems[0]", "own.json: liveRoutes[0]"],
            refusal.Faults.Select(fault => fault.Field)
        );
    }

    [Fact]
    public void Live_and_freed_routes_come_back_from_both_of_our_forms()
    {
        var design = Solve(Triangle, "From,To,Units,Protection\nA,C,3,link");
        var (grown, _) = Grow(Triangle, "From,To,Units,Protection\nA,C,2,link", design);

        var json = Read(Written("own.json", stream => ProblemJson.Write(grown, stream)));
        var binary = Read(Written("own.binpb", stream => ProblemBinary.Write(grown, stream)));

        Assert.Equal([2, 1], json.LiveRoutes.Concat(json.FreedRoutes).Select(route => route.Units));
        Assert.Equal(grown.ToMessage(), json.ToMessage());
        Assert.Equal(grown.ToMessage(), binary.ToMessage());
    }

    [Fact]
    public void A_design_s_routes_can_be_pasted_into_a_problem()
    {
        var spec = Read(Text(Triangle), Text("From,To,Protection\nA,C,link")) with
        {
            Limits = new() { MinGsnrDb = 15 },
        };
        var design = Solve(spec);
        var saved = JsonNode.Parse(
            FileOf(design with { Routes = [design.Routes[0] with { Live = true }] }).Content.Span
        )!;
        var problem = JsonNode.Parse(spec.ToMessage().ToString())!;
        problem["lineSystems"] = saved["lineSystems"]!.DeepClone();
        problem["liveRoutes"] = saved["routes"]!.DeepClone();

        var pasted = Read(Text(problem.ToJsonString()));

        Assert.Equal(design.Routes.Select(Outline), pasted.LiveRoutes.Select(Outline));
    }

    [Fact]
    public void An_installed_route_has_the_wire_and_JSON_form_of_a_design_s_route()
    {
        static string FormOf(MessageDescriptor type) =>
            string.Join(", ", type.Fields.InFieldNumberOrder().Select(FormOfField));

        static string FormOfField(FieldDescriptor field)
        {
            var content = field.FieldType == FieldType.Message ? FormOf(field.MessageType) : $"{field.FieldType}";
            return $"{field.FieldNumber} {field.JsonName} {field.IsRepeated} {field.HasPresence} ({content})";
        }

        Assert.Equal(FormOf(V1.Route.Descriptor), FormOf(V1.InstalledRoute.Descriptor));
    }

    [Fact]
    public void Routes_count_against_the_limit_on_objects()
    {
        const int MostObjects = 2_000_000;
        var emptyRoute = new V1.Problem { LiveRoutes = { new V1.InstalledRoute() } }.ToByteArray();
        var wire = Enumerable.Repeat(emptyRoute, MostObjects + 1).SelectMany(bytes => bytes).ToArray();
        var files = new ProblemFiles(Text(Chain), Text("From,To\nA,B")) { From = FileOf(Solve(Chain, "From,To\nA,B")) };

        var inProblem = Assert.Throws<InvalidInputException>(() => ItemCounter.CheckWire(wire, V1.Problem.Descriptor));
        var inDesign = Assert.Throws<InvalidInputException>(() =>
            files.Read(new ReadOptions { MostDesignObjects = 3 })
        );

        Assert.Equal("TOO_LARGE", inProblem.Faults[^1].Reason);
        Assert.Equal("TOO_LARGE", inDesign.Faults[^1].Reason);
    }

    private static Design Solve(string links, string demands) => Solve(Read(Text(links), Text(demands)));

    private static Design Solve(ProblemSpec spec) => Designer.Solve(Problem.From(spec));

    private static SourceFile FileOf(Design design) => Written("old.json", stream => DesignJson.Write(design, stream));

    private static (ProblemSpec Spec, IReadOnlyList<string> Notes) Grow(string links, string demands, Design design)
    {
        var files = new ProblemFiles(Text(links), Text(demands)) { From = FileOf(design) };
        var (problem, notes) = files.Read(new ReadOptions());
        return (problem.Spec, notes);
    }

    private static string Refused(string links, string demands, Design design) =>
        string.Join('\n', Assert.Throws<InvalidInputException>(() => Grow(links, demands, design)).Faults);

    private static Design OnOneLink(params Route[] routes) =>
        new() { LineSystems = [new("S", ["A", "B"], ["A-B"])], Routes = routes };

    private static Route Unprotected(string demand, params WavelengthRange[] ranges) =>
        new(demand, ranges.Sum(range => range.Count), [new Section("S", "A", "B", ["A-B"], ranges)]);

    private static string Outline(Route route) =>
        $"{route.Demand} x{route.Units}: {string.Join(" | ", route.Sections.Select(Outline))}";

    private static string Outline(Section section)
    {
        var ranges = section.Wavelengths.Select(range => $"{range.First}+{range.Count}");
        return $"{section.Source}>{section.Target} {string.Join(' ', section.Links.Concat(ranges))}";
    }
}
