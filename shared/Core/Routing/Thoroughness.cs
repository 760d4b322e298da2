using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Routing;

/// <summary>
/// How many branches the search for one request's pair may take: for its price, and then for its length.
/// </summary>
internal readonly record struct Thoroughness(int Branches, int BranchesForKm)
{
    /// <summary>Branches times requests times nodes, which keeps routing every request to about a second.</summary>
    private const long Affordable = 10_000_000;

    private const int MostBranches = 5_000;

    private const int PackingsPerDesign = 25;

    /// <summary>Kilometres only break ties, so they get one branch in so many.</summary>
    private const int BranchesPerBranchForKm = 50;

    /// <summary>For routes that only steer a search.</summary>
    public static Thoroughness Quick => new(Branches: 3, BranchesForKm: 0);

    /// <summary>For packing, which routes every request many times over, and often finds no pair at all.</summary>
    public static Thoroughness ForPacking(Instance instance) =>
        new(Quick.Branches + (For(instance).Branches / PackingsPerDesign), BranchesForKm: 0);

    /// <summary>For routes that may become a design.</summary>
    public static Thoroughness For(Instance instance)
    {
        var size = 1 + ((long)instance.Requests.Length * instance.Network.NodeCount);
        var branches = (int)Math.Clamp(Affordable / size, 1, MostBranches);
        return new Thoroughness(branches, branches / BranchesPerBranchForKm);
    }
}
