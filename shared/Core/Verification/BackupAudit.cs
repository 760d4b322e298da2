using static Lineweave.Core.Model.Problems.Wording;

namespace Lineweave.Core.Verification;

/// <summary>
/// Checks that each backup is apart from its working path, and that the design owns up to each missing one.
/// </summary>
internal sealed class BackupAudit
{
    private readonly Audit audit;

    /// <summary>For each demand that asks for protection, the units that are routed without a backup.</summary>
    private readonly Dictionary<string, Int128> bare = [];

    public BackupAudit(Audit audit)
    {
        this.audit = audit;
        foreach (var (field, route, demand) in audit.Routes)
        {
            var wantsBackup = demand.Protection is Protection.Link or Protection.Node;
            if (route.Backup is null && wantsBackup)
            {
                bare[demand.Id] = bare.GetValueOrDefault(demand.Id) + route.Units;
                UnprotectedUnits += route.Units;
            }
            else if (route.Backup is not null && !wantsBackup)
            {
                var message = $"Demand {Quote(demand.Id)} has a backup, but asks for no protection.";
                audit.Report($"{field}.backup", "BACKUP_NOT_ASKED_FOR", message);
            }
            else if (route.Backup is not null)
            {
                CheckApart($"{field}.backup", route.Sections, route.Backup.Sections, demand);
            }
        }

        CheckListed();
    }

    public Int128 UnprotectedUnits { get; }

    private void CheckApart(string field, IReadOnlyList<Section> working, IReadOnlyList<Section> backup, Demand demand)
    {
        var workingLinks = audit.LinksOf(working).ToList();
        var backupLinks = audit.LinksOf(backup).ToList();
        ReportShared("SHARED_LINK", "link", link => [link.Id]);
        ReportShared("SHARED_RISK_GROUP", "risk group", link => link.RiskGroups);
        if (demand.Protection == Protection.Node)
        {
            ReportShared("SHARED_NODE", "node", link =>
                new[] { link.Source, link.Target }.Except([demand.Source, demand.Target])
            );
        }

        void ReportShared(string reason, string noun, Func<Link, IEnumerable<string>> namesOn)
        {
            var shared = workingLinks.SelectMany(namesOn).Intersect(backupLinks.SelectMany(namesOn));
            if (shared.FirstOrDefault() is { } name)
            {
                var message =
                    $"The backup of demand {Quote(demand.Id)} shares {noun} {Quote(name)} with its working path.";
                audit.Report(field, reason, message);
            }
        }
    }

    private void CheckListed()
    {
        var listed = new Dictionary<string, Int128>();
        foreach (var entry in audit.Design.Unprotected)
        {
            listed[entry.Demand] = listed.GetValueOrDefault(entry.Demand) + entry.Units;
        }

        foreach (var demand in bare.Keys.Union(listed.Keys))
        {
            var found = bare.GetValueOrDefault(demand);
            var stated = listed.GetValueOrDefault(demand);
            if (found != stated)
            {
                audit.Report(
                    "unprotected",
                    "WRONG_UNPROTECTED",
                    $"Of demand {Quote(demand)}, {found:N0} units lack their backup, "
                        + $"but {stated:N0} are listed as unprotected."
                );
            }
        }
    }
}
