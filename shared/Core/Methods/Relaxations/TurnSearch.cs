using Lineweave.Core.Methods.Counting;
using Lineweave.Core.Methods.Decomposition;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;

namespace Lineweave.Core.Methods.Relaxations;

/// <summary>Branch and bound on a <see cref="Relaxation"/>: a turn is joined, or it is not.</summary>
/// <remarks>
/// It takes the lowest bound first, so the bound on the whole rises all the time. Each branch starts from its parent's
/// multipliers, and drops the paths that they show to be in no design below the cutoff, so deep branches are quick.
/// </remarks>
internal sealed class TurnSearch(Instance instance, long cutoff, Meter meter)
{
    /// <summary>Branching closes a few per cent, so a wider gap than this is not worth it.</summary>
    private const double WidestGap = 0.1;

    /// <summary>For each branch that it was given, it hands back about so many.</summary>
    private const int BranchesBackForEach = 4;

    /// <summary>And at least so many, if there are any, for the workers to share.</summary>
    private const int FewestBranchesBack = 32;

    /// <summary>Past this it stops splitting what it hands back.</summary>
    private const int MostBranchesBack = 512;

    /// <summary>When the waiting branches hold so many paths, new ones are searched depth first.</summary>
    private const long MostPathsHeld = 4_000_000;

    /// <summary>A turn that is all but joined still counts as open to this degree, when one is chosen.</summary>
    private const double LeastDoubt = 0.1;

    private const long WorkPerPathOfBranch = 60;
    private const long WorkPerEndOfBranch = 500;

    private readonly PriorityQueue<Node, double> lowestFirst = new();
    private readonly Stack<Node> deepestFirst = new();
    private long pathsHeld;

    /// <summary>No design costs less, but for those in the open branches.</summary>
    public long Cutoff => cutoff;

    /// <summary>The cheapest design found, if any is below the first cutoff.</summary>
    public Joins? Best { get; private set; }

    private int OpenCount => lowestFirst.Count + deepestFirst.Count;

    public static bool IsWorthIt(long bound, long cost) => bound >= (1 - WidestGap) * cost;

    /// <summary>Returns what is still open, in few enough branches to pass on.</summary>
    /// <param name="root">Has just made its ascent.</param>
    /// <param name="branches">Where to search.</param>
    public List<TurnBranch> Explore(Relaxation root, TurnBranch[] branches)
    {
        var unopened = new List<TurnBranch>();
        var narrowed = new Lazy<Relaxation>(() => root.Narrowed(cutoff));
        foreach (var branch in branches.Where(branch => branch.Bound < cutoff && root.Bound < cutoff))
        {
            if (branch.Joined.Length + branch.Parted.Length == 0)
            {
                Settle(root, branch, origin: null);
            }
            else if (meter.IsSpent)
            {
                unopened.Add(branch);
            }
            else
            {
                Open(narrowed.Value, branch, origin: null, isFarFromParent: true);
            }
        }

        var enough = Math.Clamp(BranchesBackForEach * branches.Length, FewestBranchesBack, MostBranchesBack);
        var hasEnough = false;
        while (OpenCount > 0 && !meter.IsSpent)
        {
            hasEnough |= OpenCount >= enough;
            var node = deepestFirst.Count > 0 ? deepestFirst.Pop() : lowestFirst.Dequeue();
            pathsHeld -= node.Relaxation.Lines.Paths.Count;
            Split(node, hasEnough ? node.HandedBackAs : null);
        }

        return [.. unopened.Concat(StillOpen()).Where(branch => branch.Bound < cutoff)];
    }

    private IEnumerable<TurnBranch> StillOpen()
    {
        var nodes = lowestFirst.UnorderedItems.Select(entry => entry.Element).Concat(deepestFirst);
        var families = nodes.GroupBy(node => node.HandedBackAs, node => node.Branch.Bound);
        return families.Select(family => family.Key with { Bound = family.Min() });
    }

    private void Split(Node node, TurnBranch? origin)
    {
        var branch = node.Branch;
        if (branch.Bound >= cutoff)
        {
            return;
        }

        Open(node.Relaxation, branch with { Parted = [.. branch.Parted, node.Next] }, origin, isFarFromParent: false);

        var joining = branch with { Joined = [.. branch.Joined, node.Next] };
        var trails = JoinsOf(joining).Trails();
        if (!trails.Any(trail => LineRules.InvalidStretches(instance, trail).Any()))
        {
            Open(node.Relaxation, joining, origin, isFarFromParent: false);
        }
    }

    private void Open(Relaxation parent, TurnBranch branch, TurnBranch? origin, bool isFarFromParent)
    {
        var paths = parent.Lines.Paths;
        var relaxation = parent.On(parent.Lines.Restrict(branch.TurnsRuledOut(paths), branch.Joined));
        meter.Spend((WorkPerPathOfBranch * paths.Count) + (WorkPerEndOfBranch * paths.Network.EndCount));

        var gap = 1 - (Math.Max(parent.Value, branch.Bound) / cutoff);
        var ascent = relaxation.Lines.Ascent.InBranch(gap, isFarFromParent);
        relaxation.Ascend(ascent, cutoff, meter, until: double.PositiveInfinity);
        Settle(relaxation, branch, origin);
    }

    /// <summary>Closes a branch whose relaxation has made its ascent, or puts it in line to be split.</summary>
    private void Settle(Relaxation relaxation, TurnBranch branch, TurnBranch? origin)
    {
        branch = branch with { Bound = Math.Max(branch.Bound, relaxation.Bound) };
        if (branch.Bound >= cutoff)
        {
            return;
        }

        var narrowed = relaxation.Narrowed(cutoff);
        var paths = narrowed.Lines.Paths;
        var turnsLeft = paths.TurnPaths.Select(paths.LastTurnOf).ToHashSet();
        if (!branch.Joined.All(turnsLeft.Contains))
        {
            return;
        }

        var joins = JoinsOf(branch);
        var undecided = TurnUse.In(relaxation).FindAll(use => turnsLeft.Contains(use.Turn) && !joins.Has(use.Turn));
        if (undecided.Count == 0)
        {
            CountLeaf(joins, branch.Bound);
            return;
        }

        var weightiest = undecided.MaxBy(use => use.Stake * (1 + LeastDoubt - use.Share));
        Hold(new Node(narrowed, branch, weightiest.Turn, origin ?? branch));
    }

    private void Hold(Node node)
    {
        if (pathsHeld < MostPathsHeld)
        {
            lowestFirst.Enqueue(node, Math.Max(node.Relaxation.Value, node.Branch.Bound - 1));
        }
        else
        {
            deepestFirst.Push(node);
        }

        pathsHeld += node.Relaxation.Lines.Paths.Count;
    }

    /// <summary>
    /// Where backups or lengths keep the cost from being counted, the leaf's bound is all that is known.
    /// </summary>
    private void CountLeaf(Joins joins, long bound)
    {
        if (instance.HasConstraints)
        {
            cutoff = bound;
            return;
        }

        var cost = InducedSolution.Of(Algorithm.Exact.Name(), instance, joins).Score.Cost;
        meter.Spend((long)(instance.RoutingSeconds * Allowance.WorkPerSecond));
        if (cost < cutoff)
        {
            cutoff = cost;
            Best = joins;
        }
    }

    private Joins JoinsOf(TurnBranch branch)
    {
        var joins = instance.InstalledJoins();
        foreach (var turn in branch.Joined)
        {
            joins.Join(turn);
        }

        return joins;
    }

    /// <summary>A branch that waits to be split.</summary>
    /// <param name="Relaxation">Its multipliers, and the paths that it still has.</param>
    /// <param name="Branch">Its decisions and its bound.</param>
    /// <param name="Next">The turn to decide.</param>
    /// <param name="HandedBackAs">Itself, or the branch above that stands for it when the time is up.</param>
    private sealed record Node(Relaxation Relaxation, TurnBranch Branch, Turn Next, TurnBranch HandedBackAs);
}
