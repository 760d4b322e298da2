namespace Lineweave.Core.Planning;

/// <summary>Chooses the first subproblems of a job.</summary>
internal static class Portfolio
{
    public static IEnumerable<Subproblem> For(Job job)
    {
        var (instance, algorithm) = (job.Instance, job.Options.Algorithm);
        IEnumerable<Subproblem> designs = algorithm switch
        {
            Algorithm.Induced => [Induced(instance)],
            Algorithm.Tree => Trees(instance, mostRoots: 60),
            _ when instance.LinesAreGiven => [Induced(instance)],
            _ => Trees(instance, mostRoots: 4),
        };
        return [new RouteShortest(Competes: algorithm == Algorithm.Auto && !instance.LinesAreGiven), new Survey(), .. designs];
    }

    private static InduceRoutes Induced(Instance instance) => new(Algorithm.Induced.Name(), instance.InstalledJoins());

    private static IEnumerable<Subproblem> Trees(Instance instance, int mostRoots)
    {
        const long WorkPerRoot = 1_000_000;
        const int RootsPerSubproblem = 15;
        var affordable = Math.Clamp(mostRoots * WorkPerRoot / (instance.RoutingWork + 1), 1, mostRoots);
        var roots = Enumerable.Range(0, Math.Min((int)affordable, instance.Network.NodeCount));
        return from batch in roots.Chunk(RootsPerSubproblem)
               from weight in Enum.GetValues<TreeWeight>()
               select new GrowTrees(batch[0], batch.Length, weight);
    }
}
