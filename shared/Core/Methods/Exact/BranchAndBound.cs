using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Metering;

namespace Lineweave.Core.Methods.Exact;

/// <summary>The choices that lead from the root to a subtree, and a bound on all its leaves.</summary>
internal sealed record Branch(int[] Choices, long Bound);

/// <summary>Where a search of some branches got to.</summary>
/// <param name="Open">What is still to be searched. Everything else costs <paramref name="Cutoff"/> or more.</param>
/// <param name="Cutoff">The cost of the best design known.</param>
/// <param name="SecondsLeft">An estimate of the allowance that the open branches would need.</param>
internal sealed record Exploration(IReadOnlyList<Branch> Open, long Cutoff, double SecondsLeft);

/// <summary>Depth-first branch and bound, which hands back what it has not searched when its allowance ends.</summary>
internal sealed class BranchAndBound(IDecisionTree tree, long cutoff, Meter meter)
{
    private const double ShareForSearching = 0.92;
    private const int StepsBetweenChecks = 64;

    private readonly List<int> path = [];
    private readonly List<Branch> open = [];
    private long steps;
    private long workPaid;
    private bool isOver;

    /// <summary>The cheapest design found, if any is below the cutoff.</summary>
    public Joins? Best { get; private set; }

    public Exploration Explore(IEnumerable<Branch> branches, Dice dice)
    {
        foreach (var branch in branches.Where(branch => branch.Bound < cutoff))
        {
            if (isOver)
            {
                open.Add(branch);
                continue;
            }

            MoveTo(branch.Choices);
            Search(branch.Bound);
        }

        var secondsPerStep = meter.SecondsUsed / Math.Max(1, steps);
        return new Exploration(open, cutoff, open.Count == 0 ? 0 : secondsPerStep * EstimateSteps(dice));
    }

    private void Search(long inherited)
    {
        if (isOver = isOver || (++steps % StepsBetweenChecks == 0 && HasUsed(ShareForSearching)))
        {
            open.Add(new Branch([.. path], inherited));
            return;
        }

        var bound = Math.Max(inherited, tree.Bound(cutoff));
        if (bound >= cutoff)
        {
            return;
        }

        var choices = tree.Choices;
        if (choices == 0)
        {
            (Best, cutoff) = (tree.Design, bound);
        }

        for (var choice = 0; choice < choices; choice++)
        {
            Descend(choice);
            Search(bound);
            Ascend();
        }
    }

    /// <summary>Knuth's estimate: on a random dive, each step stands for the product of the choices that survived above it.</summary>
    private double EstimateSteps(Dice dice)
    {
        var (total, dives) = (0.0, 0);
        var survivors = new List<int>();
        for (; dives < 8 || !HasUsed(1); dives++)
        {
            // Most of the work hangs from the few branches near the root, so those are sampled most.
            var (byDepth, rank) = (
                open.OrderBy(branch => branch.Choices.Length),
                dice.Below(1 + dice.Below(open.Count))
            );
            var width = open.Count / Enumerable.Range(rank + 1, open.Count - rank).Sum(range => 1.0 / range);
            MoveTo(byDepth.ElementAt(rank).Choices);
            for (var isAlive = tree.Bound(cutoff) < cutoff; isAlive; isAlive = survivors.Count > 0)
            {
                survivors.Clear();
                for (var choice = 0; choice < tree.Choices; choice++, total += width)
                {
                    Descend(choice);
                    survivors.AddRange(tree.Bound(cutoff) < cutoff ? [choice] : []);
                    Ascend();
                }

                if (survivors.Count > 0)
                {
                    width *= survivors.Count;
                    Descend(survivors[dice.Below(survivors.Count)]);
                }
            }

            meter.Spend(30L * open.Count);
        }

        return total / dives;
    }

    private bool HasUsed(double fraction)
    {
        meter.Spend(tree.Work - workPaid);
        workPaid = tree.Work;
        return meter.IsSpent || meter.Fraction >= fraction;
    }

    private void MoveTo(int[] choices)
    {
        while (path.Count > 0)
        {
            Ascend();
        }

        Array.ForEach(choices, Descend);
    }

    private void Descend(int choice)
    {
        path.Add(choice);
        tree.Descend(choice);
    }

    private void Ascend()
    {
        path.RemoveAt(path.Count - 1);
        tree.Ascend();
    }
}
