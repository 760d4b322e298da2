namespace Lineweave.Core.Tests;

/// <summary>Whole designs with backups and limits on length.</summary>
public class ProtectionTests
{
    /// <summary>The shortest path S-A-B-T leaves no second one, and yet S-A-T and S-B-T are a pair.</summary>
    private const string Trap = "SA AB BT SB:3 AT:3";

    private static readonly Gen<ProblemSpec> Roomy = Problems.Meshed(5, 7).Constrained().Protected();

    /// <summary>Brute force places each unit on each pair, so there must be few of both.</summary>
    private static readonly Gen<ProblemSpec> Scarce = Problems
        .Meshed(4, 6)
        .Constrained(capacity: true)
        .Protected()
        .Where(problem => problem.Nodes.Count > 2 && problem.Demands.Sum(demand => demand.Units) <= 4);

    [Fact]
    public void Small_problems_reach_the_optimum_and_no_bound_passes_it() => Roomy.Holds(200, problem =>
        {
            var design = problem.Solve(new SolveOptions { Effort = 4 });

            Assert.Equal(BruteForce.Best(problem), Figures.Of(design));
            Assert.All(design.Unprotected, entry => Assert.True(entry.Proven));
        });

    [Theory]
    [InlineData(Algorithm.Tree)]
    [InlineData(Algorithm.ShortestPath)]
    public void Other_algorithms_protect_as_much_and_claim_no_more_than_is_true(Algorithm algorithm) =>
        Roomy.Holds(400, problem =>
        {
            var design = problem.Solve(algorithm);
            var best = BruteForce.Best(problem);

            Assert.Equal(best with { Cost = design.Cost }, Figures.Of(design));
            Assert.InRange(best.Cost, design.LowerBound, design.Cost);
        });

    [Fact]
    public void With_scarce_fibres_it_carries_and_then_protects_all_it_can_and_claims_no_more_than_is_true() =>
        Scarce.Holds(200, problem =>
        {
            var design = problem.Solve();
            var best = BruteForce.Best(problem);

            Assert.Equal(best with { Cost = design.Cost }, Figures.Of(design));
            Assert.True(!design.Optimal || design.Cost == best.Cost);
            Assert.True(best.Unserved > 0 || design.Unprotected.Count > 0 || design.LowerBound <= best.Cost);
        });

    [Fact]
    public void No_cut_of_a_link_a_risk_group_or_a_site_loses_a_unit_that_is_protected_against_it() =>
        Problems
            .Meshed(9, 16)
            .Constrained()
            .Protected()
            .Holds(80, problem =>
            {
                var routes = problem.Solve().Routes.Where(route => route.Backup is not null).ToList();
                var cutsOfOne = problem.Links.Select(link => new[] { link });
                var groups = problem.Links.SelectMany(link => link.RiskGroups).Distinct();
                var cutsOfGroup = groups.Select(group =>
                    problem.Links.Where(link => link.RiskGroups.Contains(group)).ToArray()
                );
                foreach (var route in routes)
                {
                    var demand = problem.Demands.Single(demand => demand.Id == route.Demand);
                    var sites = problem.Nodes.Select(node => node.Id).Except([demand.Source, demand.Target]);
                    var cutsOfSite = sites.Select(site =>
                        problem.Links.Where(link => BruteForce.Across(link, site) is not null).ToArray()
                    );
                    var cuts = cutsOfOne
                        .Concat(cutsOfGroup)
                        .Concat(demand.Protection == Protection.Node ? cutsOfSite : []);

                    Assert.All(cuts, cut =>
                        Assert.True(Survives(route.Sections, cut) || Survives(route.Backup!.Sections, cut))
                    );
                }

                static bool Survives(IReadOnlyList<Section> path, Link[] cut) =>
                    !path.SelectMany(section => section.Links).Intersect(cut.Select(link => link.Id)).Any();
            });

    [Fact]
    public void Repeated_nodes_cost_no_backup() => Roomy.Holds(100, problem =>
        {
            var design = problem.Solve(new SolveOptions { AllowRepeatedNodes = true });

            Assert.Equal(BruteForce.Best(problem) with { Cost = design.Cost }, Figures.Of(design));
        });

    [Fact]
    public void A_job_that_is_stopped_at_once_still_protects_all_it_can() => Roomy.Holds(100, problem =>
        {
            var design = Designer.Solve(Problem.From(problem), stop: new CancellationToken(canceled: true));

            Assert.Equal(BruteForce.Best(problem) with { Cost = design.Cost }, Figures.Of(design));
        });

    [Fact]
    public void A_network_too_large_for_pools_is_still_searched_and_beats_routing_first()
    {
        var design = Protect(Grids.Of(260, 60, new Limits(ReachKm: 15))).Solve(new SolveOptions(), threads: 2);

        Assert.Equal("search", design.Algorithm);
        Assert.InRange(design.Cost, design.LowerBound, design.Summary!.ShortestPathCost!.Value - 1);
    }

    [Fact]
    public void A_trap_network_is_protected_and_its_backup_is_counted_like_any_path()
    {
        var design = Protect(Sketch.Of(Trap, "ST:3")).Solve();

        var route = Assert.Single(design.Routes);
        string[] used = [.. route.Sections.Concat(route.Backup!.Sections).SelectMany(section => section.Links).Order()];
        Assert.Equal(["AT", "BT", "SA", "SB"], used);
        Assert.Equal((6, true, 0), (design.Cost, design.Optimal, design.Summary!.Conversions));
        Assert.Equal(12, design.Materials!.Total.Transponders);
    }

    [Theory]
    [InlineData("AB BC CA CD", "AD", Protection.Link, "bridge", "Every path needs the link CD.")]
    [InlineData("AB BC CA CD DE EC", "AE", Protection.Node, "site", "Every path needs the site C.")]
    [InlineData("AB BC:20 CA", "AB", Protection.Link, "reach", "Every path that light can cross needs the link AB.")]
    [InlineData(
        Trap,
        "SABT",
        Protection.Link,
        "given route",
        "Every other path shares something with its given route."
    )]
    public void The_reason_names_what_is_in_the_way(
        string links,
        string demand,
        Protection protection,
        string reason,
        string detail
    )
    {
        var design = Protect(Sketch.Of(links, demand, limits: new Limits(ReachKm: 10)), protection).Solve();

        var entry = Assert.Single(design.Unprotected);
        Assert.Equal((reason, true), (entry.Reason, entry.Proven));
        Assert.StartsWith(detail, entry.Detail, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("AB AC", "Every path needs the risk group 'duct'.")]
    [InlineData("AB AC|AC AD|AD AB", "Any two separate paths have a risk group in common; the shortest share 'duct'.")]
    public void The_reason_names_the_risk_group(string groups, string detail)
    {
        var members = groups.Split('|');
        var problem = Protect(Sketch.Of(members.Length > 1 ? "AB AC CB AD:2 DB" : "AB AC CB", "AB"));
        string[] names = ["duct", "bridge", "tunnel"];
        var links = problem.Links.Select(link =>
            link with
            {
                RiskGroups =
                [
                    .. names.Zip(members).Where(group => group.Second.Contains(link.Id)).Select(group => group.First),
                ],
            }
        );

        var entry = Assert.Single((problem with { Links = [.. links] }).Solve().Unprotected);

        Assert.Equal("risk group", entry.Reason);
        Assert.StartsWith(detail, entry.Detail, StringComparison.Ordinal);
    }

    [Fact]
    public void A_length_limit_that_only_one_path_keeps_costs_the_backup_and_one_that_none_keeps_the_demand()
    {
        var problem = Protect(Sketch.Of("AB:3 BC:4 CA:4", "AB AC"));
        var design = (
            problem with
            {
                Demands = [.. problem.Demands.Select(demand => demand with { MaxKm = 3 })],
            }
        ).Solve();

        var unprotected = Assert.Single(design.Unprotected);
        var unserved = Assert.Single(design.Unserved);
        Assert.Equal(("AB", "latency"), (unprotected.Demand, unprotected.Reason));
        Assert.Equal(
            "No two separate paths keep within its maxKm of 3. There is a pair of 3 and 8 km.",
            unprotected.Detail
        );
        Assert.Equal(("AC", "latency"), (unserved.Demand, unserved.Reason));
        Assert.Equal("Its shortest path is 4 km long, and its maxKm is 3.", unserved.Detail);
    }

    [Fact]
    public void Full_fibres_cost_backups_before_working_paths_and_a_full_cut_proves_it()
    {
        var design = Protect(Sketch.Of("AB BC CA", "AB:3", limits: new Limits(WavelengthsPerFiber: 2))).Solve();

        var entry = Assert.Single(design.Unprotected);
        Assert.Empty(design.Unserved);
        Assert.Equal((2, "capacity", true), (entry.Units, entry.Reason, entry.Proven));
    }

    [Theory]
    [InlineData(Algorithm.CutParen)]
    [InlineData(Algorithm.OptimalCut)]
    [InlineData(Algorithm.GreedySwap)]
    [InlineData(Algorithm.Ring)]
    [InlineData(Algorithm.RingBounded)]
    public void An_algorithm_of_the_paper_that_knows_no_backups_says_so(Algorithm algorithm)
    {
        var problem = Protect(Sketch.Of("AB BC CA XA YB", "XABY"));

        var refusal = Assert.Throws<InvalidInputException>(() => problem.Solve(algorithm));

        Assert.Contains("backups", Assert.Single(refusal.Faults).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void The_verifier_finds_each_broken_rule()
    {
        var problem = Protect(Sketch.Of("AB BC CA CD DE EC", "AE"));
        var design = problem.Solve();
        var route = design.Routes[0];
        var demand = problem.Demands[0];
        var inOneDuct = problem.Links.Select(link => link with { RiskGroups = ["duct"] });
        var swapped = route with { Sections = route.Backup!.Sections, Backup = new Backup(route.Sections) };
        var doubled = route with { Backup = new Backup(route.Sections) };

        Assert.Equal(["SHARED_NODE"], Reasons(Protect(problem, Protection.Node), route));
        Assert.Equal(["SHARED_RISK_GROUP"], Reasons(problem with { Links = [.. inOneDuct] }, route));
        Assert.Equal(["BACKUP_NOT_ASKED_FOR"], Reasons(Protect(problem, Protection.None), route));
        Assert.Contains("PAST_MAX_KM", Reasons(problem with { Demands = [demand with { MaxKm = 2.5 }] }, route));
        Assert.Equal(["PAST_MAX_STRETCH"], Reasons(problem with { Limits = new Limits { MaxStretch = 1.2 } }, swapped));
        Assert.Contains("SHARED_LINK", Reasons(problem, doubled));
        Assert.Contains("WAVELENGTH_CLASH", Reasons(problem, doubled));
        Assert.Contains("WRONG_UNPROTECTED", Reasons(problem, route with { Backup = null }));
        Assert.Contains("BROKEN_ROUTE", Reasons(problem, route with { Backup = new Backup([]) }));

        string[] Reasons(ProblemSpec spec, Route only) =>
            [
                .. Verifier
                    .Verify(Problem.From(spec), design with { Routes = [only] })
                    .Violations.Select(fault => fault.Reason),
            ];
    }

    [Fact]
    public void Numbers_and_names_that_make_no_sense_are_refused_together()
    {
        var problem = new ProblemSpec
        {
            Nodes = [new Node("A"), new Node("B")],
            Links = [new Link("AB", "A", "B") { RiskGroups = [""] }],
            Demands = [new Demand("D", "A", "B") { MaxKm = double.NaN, Protection = (Protection)9 }],
            Limits = new Limits { MaxStretch = 0.9 },
        };

        var refusal = Assert.Throws<InvalidInputException>(() => Problem.From(problem));

        Assert.Equal(
            [
                "demands[0].maxKm",
                "demands[0].protection",
                "limits.maxStretch",
                "network.links[0].lengthKm",
                "network.links[0].riskGroups",
            ],
            refusal.Faults.Select(fault => fault.Field).Order()
        );
    }

    private static ProblemSpec Protect(ProblemSpec problem, Protection protection = Protection.Link) =>
        problem with
        {
            Demands = [.. problem.Demands.Select(demand => demand with { Protection = protection })],
        };
}
