namespace Lineweave.Core.Tests;

/// <summary>The limit on signal quality, alone and with every other.</summary>
public class SignalTests
{
    private static readonly Gen<ProblemSpec> Noisy = Problems.Networks().Constrained().Noisy();

    [Theory]
    [InlineData(Algorithm.Auto)]
    [InlineData(Algorithm.Tree)]
    [InlineData(Algorithm.ShortestPath)]
    public void Whatever_light_can_reach_is_carried_and_no_bound_passes_the_optimum(Algorithm algorithm) =>
        Noisy.Holds(400, problem => IsSound(problem, problem.Solve(algorithm)));

    [Theory]
    [InlineData(Algorithm.CutParen)]
    [InlineData(Algorithm.OptimalCut)]
    [InlineData(Algorithm.GreedySwap)]
    public void The_algorithms_for_given_routes_honour_it(Algorithm algorithm) =>
        Noisy.Routed().Holds(200, problem => IsSound(problem, problem.Solve(algorithm)));

    [Fact]
    public void The_exact_searches_prove_the_optimum() =>
        Gen.Select(Noisy, Noisy.Routed())
            .Holds(200, problems =>
            {
                foreach (var problem in new[] { problems.Item1, problems.Item2 })
                {
                    var design = problem.Solve(new SolveOptions { Algorithm = Algorithm.Exact, Effort = 100 });

                    Assert.Equal((BruteForce.Best(problem), true), (Figures.Of(design), design.Optimal));
                }
            });

    [Fact]
    public void Backups_keep_it_too() =>
        Problems
            .Meshed(5, 7)
            .Constrained()
            .Protected()
            .Noisy()
            .Holds(100, problem => IsSound(problem, problem.Solve()));

    // GNPy 2.12.1 with its stock equipment, on both sides of where it adds an amplifier or a Raman pump.
    [Theory]
    [InlineData(0, 29.54)]
    [InlineData(135, 23.98)]
    [InlineData(140, 25.43)]
    [InlineData(150, 26.73)]
    [InlineData(216, 24.24)]
    [InlineData(217, 25.95)]
    public void An_estimate_does_not_fall_evenly_with_length(double km, double gsnrDb) =>
        Assert.Equal(gsnrDb, GsnrOf(new Link("AB", "A", "B", km), new Limits()), tolerance: 0.04);

    [Fact]
    public void Stated_spans_and_settings_change_an_estimate_and_a_stated_figure_replaces_it()
    {
        var link = new Link("AB", "A", "B", 400);
        FiberSpan[] even = [new(100), new(100), new(100), new(100)];
        var usual = GsnrOf(link, new Limits());

        Assert.Equal(usual, GsnrOf(link with { Spans = even }, new Limits()));
        Assert.InRange(
            GsnrOf(link with { Spans = [new(70), new(130), new(70), new(130)] }, new Limits()),
            0,
            usual - 1
        );
        Assert.InRange(
            GsnrOf(link with { Spans = [.. even.Select(span => span with { ExtraLossDb = 3 })] }, new Limits()),
            0,
            usual - 1
        );
        Assert.InRange(GsnrOf(link, new Limits { FiberLossDbPerKm = 0.25 }), 0, usual - 1);
        Assert.InRange(GsnrOf(link, new Limits { SpanKm = 80 }), usual + 0.5, 35);
        Assert.Equal(26.99, GsnrOf(link with { GsnrDb = 30 }, new Limits { AddDropSnrDb = 30 }));
    }

    [Fact]
    public void A_system_margin_shortens_sections_and_counts_towards_their_margin()
    {
        var problem = WithQualities(Sketch.Of("AB BC", "AC"), leastDb: 16, 20, 20);
        var careful = problem with { Limits = problem.Limits with { SystemMarginDb = 1 } };

        var design = problem.Solve();

        Assert.Equal([(16.93, 0.93)], FiguresOf(design));
        Assert.Equal(16.93, design.Summary!.LeastGsnrDb);
        Assert.Equal([(19.89, 3.89), (19.89, 3.89)], FiguresOf(careful.Solve()));
        Assert.Equal("TOO_NOISY", Assert.Single(Verifier.Verify(Problem.From(careful), design).Violations).Reason);

        static IEnumerable<(double, double)> FiguresOf(Design design) =>
            design.Routes[0].Sections.Select(section => (section.GsnrDb!.Value, section.MarginDb!.Value));
    }

    [Fact]
    public void A_link_that_is_too_noisy_alone_carries_nothing_and_is_named()
    {
        var problem = WithQualities(
            Sketch.Of("AB BC CA CD DE:9", "AD AE AB", limits: new Limits(ReachKm: 5)),
            leastDb: 16,
            20,
            12,
            20,
            15,
            20
        );
        var demands = problem.Demands.Select(demand => demand with { Protection = Protection.Link });

        var design = (problem with { Demands = [.. demands] }).Solve();

        Assert.Equal(
            [("signal", "CD"), ("reach", "DE")],
            design.Unserved.Select(entry => (entry.Reason, entry.Links[0]))
        );
        Assert.StartsWith(
            "Every path needs a link that alone is below 16 dB: CD (14.96 dB)",
            design.Unserved[0].Detail,
            StringComparison.Ordinal
        );
        Assert.Equal("signal", Assert.Single(design.Unprotected).Reason);
    }

    [Fact]
    public void Amplifiers_are_counted_at_sites_and_between_them()
    {
        var problem = Sketch.Of("AB:80 BC:270", "AC", limits: new Limits { MinGsnrDb = 10 });

        var materials = problem.Solve().Materials!;

        Assert.Equal([2, 4, 2], materials.Sites.Select(site => site.Equipment.Amplifiers));
        Assert.Equal(8 + 4, materials.Total.Amplifiers);
    }

    [Fact]
    public void Figures_that_make_no_sense_are_refused_together()
    {
        var problem = new ProblemSpec
        {
            Nodes = [new Node("A"), new Node("B")],
            Links =
            [
                new Link("bare", "A", "B"),
                new Link("odd", "A", "B", 100) { GsnrDb = double.NaN, Spans = [new FiberSpan(50)] },
            ],
            Limits = new Limits { MinGsnrDb = 40, SpanKm = 0 },
        };

        var refusal = Assert.Throws<InvalidInputException>(() => Problem.From(problem));

        Assert.Equal(
            [
                "limits.minGsnrDb",
                "limits.spanKm",
                "network.links[0].gsnrDb",
                "network.links[1].gsnrDb",
                "network.links[1].spans",
            ],
            refusal.Faults.Select(fault => fault.Field).Order()
        );
    }

    private static ProblemSpec WithQualities(ProblemSpec problem, double leastDb, params double[] qualities) =>
        problem with
        {
            Links = [.. problem.Links.Zip(qualities, (link, db) => link with { GsnrDb = db })],
            Limits = problem.Limits with { MinGsnrDb = leastDb },
        };

    private static double GsnrOf(Link link, Limits limits)
    {
        var problem = Sketch.Of("AB", "AB") with { Links = [link], Limits = limits with { MinGsnrDb = 1 } };
        return problem.Solve().Routes[0].Sections[0].GsnrDb!.Value;
    }

    private static void IsSound(ProblemSpec problem, Design design)
    {
        var best = BruteForce.Best(problem);
        var rules = new PathRules(problem);
        var ids = problem.Links.Select(link => link.Id).ToList();
        var sections = design.Routes.SelectMany(route => route.Sections.Concat(route.Backup?.Sections ?? []));

        Assert.Equal(best with { Cost = design.Cost }, Figures.Of(design));
        Assert.InRange(best.Cost, design.LowerBound, design.Cost);
        Assert.All(sections, section =>
        {
            int[] links = [.. section.Links.Select(id => ids.IndexOf(id))];
            Assert.True(rules.IsTransparent(links));
            Assert.Equal(rules.GsnrDb(links), section.GsnrDb!.Value, tolerance: 0.006);
        });
    }
}
