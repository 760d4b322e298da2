namespace Lineweave.Core.Tests.Support;

/// <summary>A walk by link number and node name.</summary>
internal sealed record Walk(int[] Links, string[] Nodes);

/// <summary>One way to carry a unit.</summary>
internal sealed record Way(Walk Working, Walk? Backup)
{
    public Walk[] Paths => Backup is null ? [Working] : [Working, Backup];
}

/// <summary>
/// Every way in which a problem lets a demand go, from the definitions and with nothing of the solvers.
/// </summary>
internal sealed class PathRules(ProblemSpec problem)
{
    private const double SlackKm = 1e-9;

    public static bool WantsBackup(Demand demand) => demand.Protection is Protection.Link or Protection.Node;

    public double Km(IEnumerable<int> links) => links.Sum(link => problem.Links[link].LengthKm ?? 0);

    /// <summary>Under a signal limit, every link must state its quality.</summary>
    public bool IsTransparent(int[] links) =>
        !(Km(links) > problem.Limits.ReachKm)
        && (problem.Limits.MinGsnrDb is not { } leastDb || GsnrDb(links) >= leastDb);

    public double GsnrDb(int[] links)
    {
        var ratiosDb = links
            .Select(link => problem.Links[link].GsnrDb!.Value)
            .Append(problem.Limits.AddDropSnrDb ?? 35.9);
        return -10 * Math.Log10(ratiosDb.Sum(db => Math.Pow(10, -db / 10)));
    }

    /// <summary>
    /// Every working path alone, and if the demand asks for protection, also with each of its backups.
    /// </summary>
    public Way[] WaysOf(Demand demand)
    {
        var simple = Walks(new Walk([], [demand.Source]), IsSimpleAndLit)
            .Where(path => path.Nodes[^1] == demand.Target)
            .ToList();
        var withinKm = simple.FindAll(path => !(Km(path.Links) > demand.MaxKm));
        var workings = withinKm.FindAll(MayWork);
        var pairs =
            from working in workings
            from backup in withinKm
            where WantsBackup(demand) && AreApart(working, backup, demand)
            select new Way(working, backup);
        return [.. pairs, .. workings.Select(working => new Way(working, null))];

        bool IsSimpleAndLit(Walk path) =>
            path.Nodes.Distinct().Count() == path.Nodes.Length && IsTransparent([path.Links[^1]]);

        bool MayWork(Walk path)
        {
            if (demand.Route is not null)
            {
                return demand.Route.SequenceEqual(path.Links.Select(link => problem.Links[link].Id));
            }

            var mostKm = problem.Limits.MaxStretch * simple.Min(other => Km(other.Links));
            return !(Km(path.Links) > mostKm + SlackKm);
        }
    }

    /// <summary>Every way to lengthen a walk, without repeating a link, that keeps it allowed.</summary>
    public IEnumerable<Walk> Walks(Walk walk, Func<Walk, bool> isAllowed) =>
        from link in Enumerable.Range(0, problem.Links.Count).Except(walk.Links)
        let far = BruteForce.Across(problem.Links[link], walk.Nodes[^1])
        where far is not null
        let longer = new Walk([.. walk.Links, link], [.. walk.Nodes, far])
        where isAllowed(longer)
        from each in Walks(longer, isAllowed).Prepend(longer)
        select each;

    private bool AreApart(Walk one, Walk other, Demand demand)
    {
        var sharesLink = one.Links.Intersect(other.Links).Any();
        var sharesGroup = GroupsOn(one).Intersect(GroupsOn(other)).Any();
        var sharesNode = one.Nodes[1..^1].Intersect(other.Nodes).Any();
        return !sharesLink && !sharesGroup && !(sharesNode && demand.Protection == Protection.Node);
    }

    private IEnumerable<string> GroupsOn(Walk path) => path.Links.SelectMany(link => problem.Links[link].RiskGroups);
}
