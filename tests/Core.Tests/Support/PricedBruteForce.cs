using System.Collections.Concurrent;

namespace Lineweave.Core.Tests.Support;

/// <summary>
/// The least price by trying everything: every collection of line systems that the fibre pairs hold, and for every
/// unit every path on every choice of lines. It is written from the definitions and uses nothing of the solvers.
/// </summary>
internal sealed class PricedBruteForce
{
    private static readonly ConcurrentDictionary<string, Score> Known = new();

    private readonly ProblemSpec problem;
    private readonly Prices prices;
    private readonly PathRules rules;
    private readonly Way[][] waysOf;
    private readonly int[] demandOfUnit;
    private readonly Walk[] candidates;

    // For each link, its lit pairs in the collection that is being tried.
    private readonly List<Pair>[] pairsOn;
    private Ride[][] ridesOf = [];
    private Score best = new(long.MaxValue, long.MaxValue, double.PositiveInfinity);

    private PricedBruteForce(ProblemSpec problem)
    {
        this.problem = problem;
        prices = problem.Prices!;
        rules = new PathRules(problem);
        waysOf = [.. problem.Demands.Select(rules.WaysOf)];
        demandOfUnit = [.. problem.Demands.SelectMany((demand, i) => Enumerable.Repeat(i, (int)demand.Units))];
        pairsOn = [.. problem.Links.Select(_ => new List<Pair>())];
        var lines = problem.Nodes.SelectMany(node => rules.Walks(new Walk([], [node.Id]), IsAllowed));
        candidates = [.. lines.Where(IsForwards)];

        var ids = problem.Links.Select(link => link.Id).ToList();
        var installed = 0.0;
        foreach (var line in problem.LineSystems)
        {
            installed += Light(new Walk([.. line.Links.Select(id => ids.IndexOf(id))], [.. line.Nodes]));
        }

        AddLines(firstCandidate: 0, installed);
    }

    /// <summary>For a problem that states its prices.</summary>
    public static (long Unserved, long Unprotected, double Price) Best(ProblemSpec problem)
    {
        var best = Known.GetOrAdd(Seeded.Print(problem), _ => new PricedBruteForce(problem).best);
        return (best.Unserved, best.Unprotected, best.Price);
    }

    /// <summary>For each demand, the units that one best design carries, and those that it protects.</summary>
    public static (long[] Carried, long[] BackedUp) UnitsOfBest(ProblemSpec problem)
    {
        var search = new PricedBruteForce(problem);
        var carried = new long[problem.Demands.Count];
        var backedUp = new long[problem.Demands.Count];
        for (var taken = search.best.Taken; taken is not null; taken = taken.Before)
        {
            carried[taken.Demand]++;
            backedUp[taken.Demand] += taken.HasBackup ? 1 : 0;
        }

        return (carried, backedUp);
    }

    /// <summary>True for one of the two directions in which a line can be walked.</summary>
    private static bool IsForwards(Walk line) =>
        (line.Links[0], line.Nodes[0]).CompareTo((line.Links[^1], line.Nodes[^1])) < 0;

    private bool IsAllowed(Walk line)
    {
        var passed = line.Nodes[1..^1];
        var isProper = passed.Distinct().Count() == passed.Length;
        var hasTooManyLinks = line.Links.Length > problem.Limits.MaxLineLinks;
        var isTooLong = rules.Km(line.Links) > problem.Limits.MaxLineKm;
        return isProper && !hasTooManyLinks && !isTooLong;
    }

    /// <returns>The line's price.</returns>
    private double Light(Walk line)
    {
        Pair? before = null;
        foreach (var (at, link) in line.Links.Index())
        {
            before = new Pair(before, line.Nodes[at]);
            pairsOn[link].Add(before);
        }

        var oadms = line.Links.Length - 1;
        return (2 * prices.EndTerminal) + (oadms * prices.Oadm) + (prices.FiberKm * rules.Km(line.Links));
    }

    private void AddLines(int firstCandidate, double price)
    {
        var unservable = demandOfUnit.Count(demand => waysOf[demand].Length == 0);
        var transponders = 2 * prices.Transponder * (demandOfUnit.Length - unservable);
        if (!new Score(unservable, 0, price + transponders).Beats(best))
        {
            return;
        }

        ridesOf = [.. waysOf.Select(ways => ways.SelectMany(RidesAlong).ToArray())];
        PlaceUnit(unit: 0, firstRide: 0, new Score(0, 0, price));
        for (var candidate = firstCandidate; candidate < candidates.Length; candidate++)
        {
            var line = candidates[candidate];
            if (line.Links.All(link => pairsOn[link].Count < (problem.Links[link].FiberPairs ?? 1)))
            {
                AddLines(candidate, price + Light(line));
                Array.ForEach(line.Links, link => pairsOn[link].RemoveAt(pairsOn[link].Count - 1));
            }
        }
    }

    private IEnumerable<Ride> RidesAlong(Way way)
    {
        var workings = RidesAlong(way.Working);
        return way.Backup is null
            ? workings
            : from working in workings
            from backup in RidesAlong(way.Backup)
            select new Ride([.. working.Pairs, .. backup.Pairs], working.Price + backup.Price, HasBackup: true);
    }

    private IEnumerable<Ride> RidesAlong(Walk path)
    {
        IEnumerable<Pair[]> choices =
        [
            [],
        ];
        foreach (var link in path.Links)
        {
            choices = choices.SelectMany(_ => pairsOn[link], (start, pair) => (Pair[])[.. start, pair]);
        }

        return choices.Select(pairs => new Ride(pairs, PriceOf(path, pairs), HasBackup: false));
    }

    private double PriceOf(Walk path, Pair[] pairs)
    {
        var price = 2 * prices.Transponder;
        var start = 0;
        for (var i = 1; i < pairs.Length; i++)
        {
            var node = path.Nodes[i];
            var staysOnLine = pairs[i].Follows(pairs[i - 1], node) || pairs[i - 1].Follows(pairs[i], node);
            if (!staysOnLine || !rules.IsTransparent(path.Links[start..(i + 1)]))
            {
                price += prices.Regenerator;
                start = i;
            }
        }

        return price;
    }

    /// <summary>The units of one demand are alike, so they take their rides in order.</summary>
    private void PlaceUnit(int unit, int firstRide, Score soFar)
    {
        if (!soFar.Beats(best))
        {
            return;
        }

        if (unit == demandOfUnit.Length)
        {
            best = soFar;
            return;
        }

        var demand = demandOfUnit[unit];
        var rides = ridesOf[demand];
        var isNextAlike = unit + 1 < demandOfUnit.Length && demandOfUnit[unit + 1] == demand;
        for (var choice = firstRide; choice < rides.Length; choice++)
        {
            var ride = rides[choice];
            if (ride.Pairs.Any(pair => pair.Load >= problem.Limits.WavelengthsPerFiber))
            {
                continue;
            }

            var lacksBackup = !ride.HasBackup && PathRules.WantsBackup(problem.Demands[demand]);
            var unprotected = soFar.Unprotected + (lacksBackup ? 1 : 0);
            var taken = new Taken(demand, ride.HasBackup, soFar.Taken);
            var score = new Score(soFar.Unserved, unprotected, soFar.Price + ride.Price, taken);
            Array.ForEach(ride.Pairs, pair => pair.Load++);
            PlaceUnit(unit + 1, isNextAlike ? choice : 0, score);
            Array.ForEach(ride.Pairs, pair => pair.Load--);
        }

        PlaceUnit(unit + 1, isNextAlike ? rides.Length : 0, soFar with { Unserved = soFar.Unserved + 1 });
    }

    /// <summary>A line system's fibre pair on one link, which it enters at a node from the pair before.</summary>
    private sealed class Pair(Pair? before, string enteredAt)
    {
        public int Load { get; set; }

        public bool Follows(Pair other, string node) => before == other && enteredAt == node;
    }

    /// <summary>A way with a pair chosen on each link, and what one unit pays on it.</summary>
    private sealed record Ride(Pair[] Pairs, double Price, bool HasBackup);

    /// <summary>The carried units, as a list from the last back.</summary>
    private sealed record Taken(int Demand, bool HasBackup, Taken? Before);

    private readonly record struct Score(long Unserved, long Unprotected, double Price, Taken? Taken = null)
    {
        public bool Beats(Score other) =>
            (Unserved, Unprotected, Price).CompareTo((other.Unserved, other.Unprotected, other.Price)) < 0;
    }
}
