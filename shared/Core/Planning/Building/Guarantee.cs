using Lineweave.Core.Methods.Bounds;
using Lineweave.Core.Planning.Jobs;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Planning.Building;

/// <summary>What is proven about a design.</summary>
/// <remarks>
/// Every theorem that holds for the input has raised the plan's lower bound, so the ratio to that bound is the strongest
/// claim, and no claim can outlive its preconditions.
/// </remarks>
internal sealed record Guarantee(long LowerBound, bool IsOptimal, string Text)
{
    public static Guarantee For(Job job, LowerBound bound, Score score, long[] carried)
    {
        if (score.BlockedUnits == 0 && !job.KeepsShortestRoutes)
        {
            return new Guarantee(bound.Cost, score.Cost == bound.Cost, Describe(score.Cost, bound));
        }

        // The plan's bound is for more units than are carried, or for fewer routes than the problem allows.
        var fewest = FewestSections.For(job.Problem.Instance).Zip(carried, (sections, units) => sections * units).Sum();
        var general = Describe(score.Cost, new LowerBound(fewest, FewestSections.Proof));
        return score.BlockedUnits > 0
            ? new Guarantee(
                fewest,
                IsOptimal: false,
                $"It is not proven that no design carries more. For the units carried: {Lower(general)}"
            )
            : new Guarantee(
                fewest,
                score.Cost == fewest,
                $"{general} On the shortest routes: {Lower(Describe(score.Cost, bound))}"
            );
    }

    private static string Describe(long cost, LowerBound bound) =>
        cost == bound.Cost
            ? $"Optimal. Proof: {bound.Proof}."
            : $"At most {Math.Ceiling(1000m * cost / bound.Cost) / 1000:0.###} times the optimum. Proof: {bound.Proof}.";

    private static string Lower(string sentence) => char.ToLowerInvariant(sentence[0]) + sentence[1..];
}
