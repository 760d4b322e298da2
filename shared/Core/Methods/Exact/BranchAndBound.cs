using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Metering;

namespace Lineweave.Core.Methods.Exact;

/// <summary>Depth-first branch and bound, which hands back what it has not searched when its allowance ends.</summary>
internal sealed class BranchAndBound(IDecisionTree tree, long cutoff, Meter meter)
{
    /// <summary>The share of the allowance for the search itself. The rest is for estimating what is left.</summary>
    private const double ShareForSearching = 0.92;

    private const double WholeAllowance = 1;

    /// <summary>A step is short, so the meter is only read once in so many.</summary>
    private const int StepsBetweenChecks = 64;

    /// <summary>An estimate averages at least so many dives, even if that overruns the allowance.</summary>
    private const int FewestDives = 8;

    /// <summary>The work of choosing where a dive starts, for each open branch.</summary>
    private const long DiveWorkPerOpenBranch = 30;

    private readonly List<int> path = [];
    private readonly List<Branch> open = [];
    private readonly List<int> survivors = [];
    private long steps;
    private long workPaid;
    private bool isOver;

    /// <summary>The cheapest design found, if any is below the cutoff.</summary>
    public Joins? Best { get; private set; }

    public Exploration Explore(IEnumerable<Branch> branches, Dice dice)
    {
        foreach (var branch in branches)
        {
            if (branch.Bound >= cutoff)
            {
                continue;
            }

            if (isOver)
            {
                open.Add(branch);
                continue;
            }

            MoveTo(branch.Choices);
            Search(branch.Bound);
        }

        if (open.Count == 0)
        {
            return new Exploration(open, cutoff, SecondsLeft: 0);
        }

        var secondsPerStep = meter.SecondsUsed / Math.Max(1, steps);
        var stepsLeft = EstimateStepsLeft(dice);
        return new Exploration(open, cutoff, secondsPerStep * stepsLeft);
    }

    private void Search(long inheritedBound)
    {
        if (!isOver)
        {
            steps++;
            isOver = steps % StepsBetweenChecks == 0 && HasUsed(ShareForSearching);
        }

        if (isOver)
        {
            open.Add(new Branch([.. path], inheritedBound));
            return;
        }

        var bound = Math.Max(inheritedBound, tree.Bound(cutoff));
        if (bound >= cutoff)
        {
            return;
        }

        var choices = tree.Choices;
        if (choices == 0)
        {
            // At a leaf the bound is the cost.
            Best = tree.Design;
            cutoff = bound;
        }

        for (var choice = 0; choice < choices; choice++)
        {
            Descend(choice);
            Search(bound);
            Ascend();
        }
    }

    /// <summary>Knuth's estimate of the size of the open branches: the mean of random dives into them.</summary>
    private double EstimateStepsLeft(Dice dice)
    {
        var stepsOfAllDives = 0.0;
        var dives = 0;
        while (dives < FewestDives || !HasUsed(WholeAllowance))
        {
            // Most of the work hangs from the few branches near the root, so those are sampled most.
            var shallowestCount = 1 + dice.Below(open.Count);
            var rank = dice.Below(shallowestCount);
            var start = open.OrderBy(branch => branch.Choices.Length).ElementAt(rank);

            MoveTo(start.Choices);
            Dive(BranchesStoodFor(rank), dice, ref stepsOfAllDives);
            meter.Spend(DiveWorkPerOpenBranch * open.Count);
            dives++;
        }

        return stepsOfAllDives / dives;
    }

    /// <summary>One over the chance that a dive starts from the open branch with this rank by depth.</summary>
    private double BranchesStoodFor(int rank)
    {
        var countsThatIncludeIt = Enumerable.Range(rank + 1, open.Count - rank);
        return open.Count / countsThatIncludeIt.Sum(count => 1.0 / count);
    }

    /// <summary>
    /// Goes down by random choices that the bound does not cut off. Each step on the way stands for
    /// <paramref name="weight"/> steps, times the product of the numbers of choices that survived above it.
    /// </summary>
    private void Dive(double weight, Dice dice, ref double stepsStoodFor)
    {
        if (tree.Bound(cutoff) >= cutoff)
        {
            return;
        }

        while (true)
        {
            survivors.Clear();
            var choices = tree.Choices;
            for (var choice = 0; choice < choices; choice++)
            {
                Descend(choice);
                if (tree.Bound(cutoff) < cutoff)
                {
                    survivors.Add(choice);
                }

                Ascend();
                stepsStoodFor += weight;
            }

            if (survivors.Count == 0)
            {
                return;
            }

            weight *= survivors.Count;
            Descend(survivors[dice.Below(survivors.Count)]);
        }
    }

    /// <summary>Pays for the tree's work so far, and says whether that has used this share of the allowance.</summary>
    private bool HasUsed(double share)
    {
        meter.Spend(tree.Work - workPaid);
        workPaid = tree.Work;
        return meter.IsSpent || meter.Fraction >= share;
    }

    private void MoveTo(int[] choices)
    {
        while (path.Count > 0)
        {
            Ascend();
        }

        foreach (var choice in choices)
        {
            Descend(choice);
        }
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
