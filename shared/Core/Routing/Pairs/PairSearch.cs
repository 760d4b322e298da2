using Lineweave.Core.Model.Instances;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Routing.Pairs;

/// <summary>The cheapest two paths for one request that share no risk and keep their length limits.</summary>
/// <remarks>
/// Best path first and backup second fails on trap networks, and the cheapest pair need not hold the cheapest path. So
/// this is a branch and bound on conflicts. A branch holds the best path for each role, given the risks that each must
/// avoid. If the two share a risk, one of them has to give it up, which makes two branches. Left to run it is exact,
/// and exponential at worst. Each new path is also tried with its best partner, so that stopping early leaves a good
/// pair.
/// </remarks>
internal sealed class PairSearch
{
    private const int NoRisk = -1;

    private readonly PathSearch paths;
    private readonly Risks risks;
    private readonly Request request;
    private readonly double workingKm;
    private readonly double backupKm;
    private readonly PriorityQueue<Branch, (double Price, double Km)> open = new();

    /// <summary>Finds a first pair, if the obvious way gives one.</summary>
    public PairSearch(Instance instance, PathSearch paths, Request request)
    {
        this.paths = paths;
        this.request = request;
        risks = instance.Risks;
        workingKm = paths.Lengths.OfWorking(request);
        backupKm = LengthLimits.OfBackup(request);

        Alone = request.Route is not null ? paths.AlongGivenRoute(request) : paths.Find(request, workingKm, []);
        if (Alone is null)
        {
            return;
        }

        TryAsWorking(Alone);
        if (request.Route is null)
        {
            var backup = AreRolesAlike ? Alone : paths.Find(request, backupKm, []) ?? Alone;
            Open(new Branch(new PathPair(Alone, backup), WorkingAvoids: [], BackupAvoids: []));
        }
    }

    /// <summary>The cheapest working path if it need have no backup. Null if there is none.</summary>
    public PricedPath? Alone { get; }

    public PathPair? Best { get; private set; }

    /// <summary>No pair is cheaper. Infinite once it is proven that there is none.</summary>
    public double LeastPrice
    {
        get
        {
            var best = Best?.Price ?? double.PositiveInfinity;
            return open.TryPeek(out _, out var rank) ? Math.Min(best, rank.Price) : best;
        }
    }

    private bool AreRolesAlike => workingKm == backupKm;

    /// <summary>Takes a valid pair that is known from elsewhere.</summary>
    public void Offer(int[] working, int[] backup) => Keep(new PathPair(paths.Price(working), paths.Price(backup)));

    /// <param name="mostBranches">How long it may look for a cheaper pair.</param>
    /// <param name="mostBranchesForKm">How long it may then look for a shorter one at the same price.</param>
    public void Explore(int mostBranches, int mostBranchesForKm)
    {
        while (open.TryPeek(out var branch, out _) && branch.Paths.Beats(Best))
        {
            ref var branchesLeft = ref (branch.Paths.Price == Best?.Price ? ref mostBranchesForKm : ref mostBranches);
            if (branchesLeft == 0)
            {
                return;
            }

            branchesLeft--;
            open.Dequeue();
            Split(branch);
        }
    }

    private void Split(Branch branch)
    {
        var (working, backup) = branch.Paths;
        var shared = FirstShared(branch.Paths);

        int[] workingAvoids = [.. branch.WorkingAvoids, shared];
        if (paths.Find(request, workingKm, workingAvoids, PriceLeftBeside(backup)) is { } otherWorking)
        {
            TryAsWorking(otherWorking);
            Open(branch with { Paths = new PathPair(otherWorking, backup), WorkingAvoids = workingAvoids });
        }

        var isMirrorImage = AreRolesAlike && branch.WorkingAvoids.Length == 0 && branch.BackupAvoids.Length == 0;
        if (isMirrorImage)
        {
            return;
        }

        int[] backupAvoids = [.. branch.BackupAvoids, shared];
        if (paths.Find(request, backupKm, backupAvoids, PriceLeftBeside(working)) is { } otherBackup)
        {
            TryAsBackup(otherBackup);
            Open(branch with { Paths = new PathPair(working, otherBackup), BackupAvoids = backupAvoids });
        }
    }

    private void Open(Branch branch)
    {
        if (FirstShared(branch.Paths) == NoRisk)
        {
            Keep(branch.Paths);
        }
        else if (branch.Paths.Beats(Best))
        {
            open.Enqueue(branch, branch.Paths.Rank);
        }
    }

    private void TryAsWorking(PricedPath working)
    {
        if (PartnerOf(working, backupKm) is { } backup)
        {
            Keep(new PathPair(working, backup));
        }
    }

    private void TryAsBackup(PricedPath backup)
    {
        if (PartnerOf(backup, workingKm) is { } working)
        {
            Keep(new PathPair(working, backup));
        }
    }

    private PricedPath? PartnerOf(PricedPath path, double kmLimit) =>
        paths.Find(request, kmLimit, risks.Along(path.Ends, request.Protection), PriceLeftBeside(path));

    private double PriceLeftBeside(PricedPath path) => Best is null ? double.MaxValue : Best.Price - path.Price;

    private void Keep(PathPair pair)
    {
        if (double.IsFinite(pair.Price) && pair.Beats(Best))
        {
            Best = request.Route is null ? pair.WithShorterWorking() : pair;
        }
    }

    private int FirstShared(PathPair pair)
    {
        var ofWorking = risks.Along(pair.Working.Ends, request.Protection);
        var ofBackup = risks.Along(pair.Backup.Ends, request.Protection);
        var position = ofWorking.AsSpan().IndexOfAny(ofBackup);
        return position < 0 ? NoRisk : ofWorking[position];
    }

    private sealed record Branch(PathPair Paths, int[] WorkingAvoids, int[] BackupAvoids);
}
