using Lineweave.Core.Model.Instances;
using Lineweave.Core.Routing.Pairs;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Methods.Bounds;

/// <summary>What each unit must cost, with its backup, even if the line systems were laid for it alone.</summary>
internal sealed class LeastCosts(Instance instance, CancellationToken stop = default)
{
    private readonly int[] fewestOfWorking = FewestSections.For(instance, stop);

    private string Proof =>
        instance.HasProtection ? $"{FewestSections.Proof}, with its backup's" : FewestSections.Proof;

    private Protectability Protectability => field ??= new Protectability(instance);

    /// <summary>A backup need not keep to a given route.</summary>
    private int[] FewestOfBackup =>
        field ??= instance.SomeRoutesAreGiven
            ? FewestSections.For(
                instance.With([.. instance.Requests.Select(request => request with { Route = null })]),
                stop
            )
            : fewestOfWorking;

    /// <summary>For the designs that carry everything, and protect all that can be.</summary>
    public LowerBound OfAll()
    {
        var cost = 0L;
        var unprotectable = 0L;
        foreach (var index in instance.BySource)
        {
            stop.ThrowIfCancellationRequested();
            var request = instance.Requests[index];
            var prospect = request.IsProtected ? Protectability.Of(index) : null;
            cost += request.Units * OfUnit(index, withBackup: prospect is { HasPair: true });
            unprotectable += prospect is { IsImpossible: true } ? request.Units : 0;
        }

        return new LowerBound(cost, Proof) { UnprotectableUnits = unprotectable };
    }

    /// <summary>For the designs that carry and protect so many units of each request.</summary>
    public LowerBound Of(long[] carried, long[] backedUp)
    {
        var cost = 0L;
        foreach (var index in instance.BySource)
        {
            cost += (carried[index] - backedUp[index]) * OfUnit(index, withBackup: false);
            cost += backedUp[index] > 0 ? backedUp[index] * OfUnit(index, withBackup: true) : 0;
        }

        return new LowerBound(cost, Proof);
    }

    public bool CanBeProtected(int index) => instance.Requests[index].IsProtected && Protectability.Of(index).HasPair;

    public long OfUnit(int index, bool withBackup)
    {
        if (!withBackup)
        {
            return PathCost.PerSection * fewestOfWorking[index];
        }

        // The two paths together are at least as long as the shortest pair.
        var byLength = (long)Math.Ceiling(Protectability.Of(index).LeastPairKm / instance.Transparency.LongestKm);
        return PathCost.PerSection * Math.Max(fewestOfWorking[index] + FewestOfBackup[index], byLength);
    }
}
