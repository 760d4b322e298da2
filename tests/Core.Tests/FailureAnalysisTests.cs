namespace Lineweave.Core.Tests;

public sealed class FailureAnalysisTests
{
    private static readonly string[] GroupNames = ["duct", "bridge", "l0", "n0"];
    private static readonly Gen<string[]> RiskGroups = Gen.Int[0, GroupNames.Length - 1]
        .Select(i => GroupNames[i])
        .Array[0, 2];
    private static readonly Gen<Protection> Protections = Gen.Int[0, 2].Select(i => (Protection)i);

    /// <summary>Some groups are named like a link or a node, or twice on one link.</summary>
    private static readonly Gen<ProblemSpec> Cases =
        from problem in Problems.Networks(mostNodes: 6, mostLinks: 11)
        from groups in RiskGroups.Array[problem.Links.Count]
        from hasGroups in Gen.Bool
        from protections in Protections.Array[problem.Demands.Count]
        select problem with
        {
            Links = [.. problem.Links.Select((link, i) => link with { RiskGroups = hasGroups ? groups[i] : [] })],
            Demands = [.. problem.Demands.Select((demand, i) => demand with { Protection = protections[i] })],
        };

    [Fact]
    public void It_agrees_with_making_each_failure_and_following_every_route()
    {
        var kindsThatDropped = new HashSet<FailureKind>();
        var kindsThatSwitched = new HashSet<FailureKind>();

        Cases.Holds(150, problem =>
        {
            var design = problem.Solve(Algorithm.ShortestPath);

            var impacts = FailureAnalysis.Of(problem, design);

            var worstFirst = EveryFailure(problem, design)
                .OrderByDescending(impact => (impact.DroppedUnits, impact.SwitchedUnits, impact.TerminatingUnits));
            Assert.Equal(worstFirst, impacts);
            kindsThatDropped.UnionWith(impacts.Where(one => one.DroppedUnits > 0).Select(one => one.Kind));
            kindsThatSwitched.UnionWith(impacts.Where(one => one.SwitchedUnits > 0).Select(one => one.Kind));
        });

        Assert.Equal(Enum.GetValues<FailureKind>(), kindsThatDropped.Order());
        Assert.Equal(Enum.GetValues<FailureKind>(), kindsThatSwitched.Order());
    }

    [Fact]
    public void A_site_on_both_paths_drops_units_that_are_protected_against_links()
    {
        var bowTie = Sketch.Of("AB BC AC CD DE CE", "AE:5 AC:2");
        var problem = bowTie with
        {
            Demands = [bowTie.Demands[0] with { Protection = Protection.Link }, bowTie.Demands[1]],
        };

        var impacts = FailureAnalysis.Of(problem, problem.Solve(Algorithm.ShortestPath));

        Assert.Equal(new FailureImpact(FailureKind.Site, "C") { DroppedUnits = 5, TerminatingUnits = 2 }, impacts[0]);
    }

    [Fact]
    public void A_design_for_another_network_is_refused_by_the_link_that_is_missing()
    {
        var design = Sketch.Of("AB BC", "AC").Solve(Algorithm.ShortestPath);

        var refusal = Assert.Throws<ArgumentException>(() => FailureAnalysis.Of(Sketch.Of("AB AC", "AC"), design));

        Assert.Equal("The design uses link 'BC', which the problem does not have.", refusal.Message);
    }

    private static IEnumerable<FailureImpact> EveryFailure(ProblemSpec problem, Design design)
    {
        foreach (var cut in problem.Links)
        {
            yield return Fail(FailureKind.Link, cut.Id, link => link.Id == cut.Id);
        }

        foreach (var group in problem.Links.SelectMany(link => link.RiskGroups).Distinct())
        {
            yield return Fail(FailureKind.RiskGroup, group, link => link.RiskGroups.Contains(group));
        }

        foreach (var site in problem.Nodes)
        {
            yield return Fail(FailureKind.Site, site.Id, link => link.Source == site.Id || link.Target == site.Id);
        }

        FailureImpact Fail(FailureKind kind, string id, Func<Link, bool> goesDark)
        {
            var dark = problem.Links.Where(goesDark).Select(link => link.Id).ToHashSet();
            var hit = design.Routes.Where(route => IsBroken(route.Sections)).ToLookup(EndsThere);
            var passing = hit[false].ToLookup(route => route.Backup is { } backup && !IsBroken(backup.Sections));
            return new FailureImpact(kind, id)
            {
                DroppedUnits = passing[false].Sum(route => route.Units),
                SwitchedUnits = passing[true].Sum(route => route.Units),
                TerminatingUnits = hit[true].Sum(route => route.Units),
            };

            bool IsBroken(IEnumerable<Section> path) => path.Any(section => dark.Overlaps(section.Links));

            bool EndsThere(Route route)
            {
                var demand = problem.Demands.Single(demand => demand.Id == route.Demand);
                return kind == FailureKind.Site && (demand.Source == id || demand.Target == id);
            }
        }
    }
}
