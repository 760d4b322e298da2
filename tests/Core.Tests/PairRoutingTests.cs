using Lineweave.Core.Methods.Counting;
using Lineweave.Core.Methods.Search;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;
using Lineweave.Core.Routing;
using Lineweave.Core.Routing.Pairs;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Tests;

/// <summary>The routers for pairs and length limits, each against the list of all ways.</summary>
public class PairRoutingTests
{
    private static readonly Gen<ProblemSpec> Meshes = Problems.Meshed(8, 13).Constrained().Protected();

    [Fact]
    public void The_router_finds_the_cheapest_way_and_then_the_shortest_under_any_lines_and_tolls() =>
        Meshes.Holds(600, spec =>
        {
            var problem = Problem.From(spec);
            var instance = problem.Instance;
            var dice = new Dice((ulong)spec.Links.Count);
            var joins = RandomLines(instance, dice);
            double[] tollChoices = [0, 0, 0, 0.5, 1.25, double.PositiveInfinity];
            double[] tolls = [.. spec.Links.Select(_ => tollChoices[dice.Below(tollChoices.Length)])];
            var router = new Router(instance, joins, tolls, new Thoroughness(int.MaxValue, int.MaxValue));

            foreach (var (index, ways) in WaysOfRequests(problem).Index())
            {
                var open = ways.Where(way => double.IsFinite(Rank(way).Price)).ToList();
                var quote = router.Route(index);

                Assert.Equal(open.Count > 0, quote.Flow is not null);
                if (quote.Flow is { } found)
                {
                    Assert.Contains(open, way => Flow.SameRoute.Equals(way, found));
                    Assert.Equal(open.Min(Rank), Rank(found));
                    Assert.Equal((Rank(found).Price, Rank(found).Price), (quote.Price, quote.LeastPrice));
                }
            }

            (bool IsBare, double Price, double Km) Rank(Flow flow)
            {
                var paid = flow.Ends.Sum(end => tolls[End.Link(end)]);
                return (
                    flow.Backup is null,
                    PathCost.OfUnit(instance, joins, flow) + paid,
                    instance.Network.LengthOf(flow.Ends)
                );
            }
        });

    [Fact]
    public void A_request_is_called_unprotectable_exactly_when_it_has_no_pair() => Meshes.Holds(1500, spec =>
        {
            var problem = Problem.From(spec);
            var protectability = new Protectability(problem.Instance);
            foreach (var (index, pairs) in PairsOfProtected(problem))
            {
                var prospect = protectability.Of(index);

                Assert.Equal((pairs.Count > 0, pairs.Count == 0), (prospect.HasPair, prospect.IsImpossible));
                if (prospect.HasPair)
                {
                    Assert.Contains(pairs, pair => Flow.SameRoute.Equals(pair, prospect.Shortest));
                    Assert.InRange(
                        prospect.LeastPairKm,
                        0,
                        pairs.Min(pair => problem.Instance.Network.LengthOf(pair.Ends))
                    );
                }
            }
        });

    [Fact]
    public void The_integer_program_alone_decides_the_same() => Meshes.Holds(60, spec =>
        {
            var problem = Problem.From(spec);
            var lengths = new LengthLimits(problem.Instance);
            foreach (var (index, pairs) in PairsOfProtected(problem))
            {
                var request = problem.Instance.Requests[index];
                if (request.Route is null)
                {
                    var (found, isImpossible) = PairProgram.Solve(
                        problem.Instance,
                        index,
                        lengths.OfWorking(request),
                        LengthLimits.OfBackup(request)
                    );

                    Assert.Equal(pairs.Count == 0, isImpossible);
                    Assert.True(isImpossible || pairs.Exists(pair => Flow.SameRoute.Equals(pair, found!.Value)));
                }
            }
        });

    [Fact]
    public void Suurballe_finds_the_shortest_pair() =>
        Problems
            .Meshed(8, 13)
            .Holds(400, bare =>
            {
                var protection = bare.Links.Count % 2 == 0 ? Protection.Link : Protection.Node;
                var problem = Problem.From(
                    bare with
                    {
                        Demands = [.. bare.Demands.Select(demand => demand with { Protection = protection })],
                    }
                );
                var network = problem.Instance.Network;
                var finder = new ShortestPairs(network, problem.Instance.UsableKm);
                foreach (var (index, pairs) in PairsOfProtected(problem))
                {
                    var (one, other) = finder.Find(problem.Instance.Requests[index]);

                    double? km = other is null ? null : network.LengthOf([.. one, .. other]);
                    Assert.Equal(pairs.Min(pair => (double?)network.LengthOf(pair.Ends)), km);
                }
            });

    [Fact]
    public void Where_the_pools_hold_every_path_the_search_counts_what_the_router_does_after_any_moves() =>
        Problems
            .Meshed(6, 8)
            .Constrained()
            .Protected()
            .Holds(400, spec =>
            {
                var instance = Problem.From(spec).Instance;
                var editor = new JoinEditor(instance.InstalledJoins());
                var model = InducedCost.For(instance, editor);
                var annealer = new Annealer(instance, editor, model, new Dice(1));
                for (var run = 0; run < 5; run++)
                {
                    annealer.Run(temperature: 3, moves: 10);

                    var routes = ConstrainedRoutes.Over(instance, editor.Joins, CancellationToken.None);
                    Assert.Equal(Score.Of(instance, editor.Joins, routes.Flows).Cost, model.Cost);
                }
            });

    private static Joins RandomLines(Instance instance, Dice dice)
    {
        var annealer = Annealer.From(instance.Relaxed, instance.InstalledJoins(), dice);
        annealer.Run(temperature: 1_000, moves: 40);
        return annealer.Current.Joins;
    }

    private static IEnumerable<(int Index, List<Flow> Pairs)> PairsOfProtected(Problem problem) =>
        from entry in WaysOfRequests(problem).Index()
        where problem.Instance.Requests[entry.Index].IsProtected
        select (entry.Index, entry.Item.FindAll(way => way.Backup is not null));

    private static IEnumerable<List<Flow>> WaysOfRequests(Problem problem)
    {
        var spec = problem.Spec;
        foreach (var (index, demand) in problem.Carriable.Index())
        {
            var ways = new PathRules(spec).WaysOf(spec.Demands[demand]);
            yield return
            [
                .. ways.Select(way => new Flow(
                    index,
                    0,
                    EndsOf(way.Working),
                    way.Backup is null ? null : EndsOf(way.Backup)
                )),
            ];
        }

        int[] EndsOf(Walk path) => [.. path.Links.Zip(path.Nodes, EndAt)];

        int EndAt(int link, string node) =>
            spec.Links[link].Source == node ? End.First(link) : End.Far(End.First(link));
    }
}
