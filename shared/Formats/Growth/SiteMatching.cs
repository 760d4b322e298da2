using Lineweave.Core.Model.Validation;

namespace Lineweave.Formats.Growth;

/// <summary>
/// A table's site is spelt as in its first row, so another year's table may spell it in another case.
/// </summary>
internal static class SiteMatching
{
    /// <summary>Each suggestion looks through all the sites.</summary>
    private const int MostSuggestions = 3;

    /// <summary>The design, with its sites as the problem spells them.</summary>
    /// <exception cref="InvalidInputException">The problem lacks a site of a line system.</exception>
    public static Design Respelt(Design design, ProblemSpec problem, string file, Findings findings)
    {
        var known = problem.Nodes.Select(node => node.Id).ToHashSet();
        var oldSites = design.LineSystems.SelectMany(line => line.Nodes).ToHashSet();
        var unclaimed = known.Except(oldSites).ToLookup(SiteBook.Fold);
        var spellings = new Dictionary<string, string>();
        var missing = new HashSet<string>();
        foreach (var alike in oldSites.Except(known).GroupBy(SiteBook.Fold))
        {
            if (alike.ToList() is [var old] && unclaimed[alike.Key].ToList() is [var today])
            {
                spellings[old] = today;
            }
            else
            {
                missing.UnionWith(alike);
            }
        }

        Refuse(missing, design, known, file, findings);
        findings.Note(spellings.Count, "site", "Matched {0} of the design in spite of case or spacing.");
        return spellings.Count == 0 ? design : Renamed(design, site => spellings.GetValueOrDefault(site, site));
    }

    private static Design Renamed(Design design, Func<string, string> nameOf)
    {
        var lines = design.LineSystems.Select(line => line with { Nodes = [.. line.Nodes.Select(nameOf)] });
        var routes = design.Routes.Select(route => route.WithSiteNames(nameOf));
        return design with { LineSystems = [.. lines], Routes = [.. routes] };
    }

    private static void Refuse(
        HashSet<string> missing,
        Design design,
        HashSet<string> known,
        string file,
        Findings findings
    )
    {
        foreach (var (index, line) in design.LineSystems.Index())
        {
            foreach (var site in line.Nodes.Where(missing.Remove))
            {
                var suggestion = findings.FaultCount < MostSuggestions ? Spelling.Suggest(site, known) : "";
                var message = $"Line system {Quote(line.Id)} has the site {Quote(site)}, which the problem lacks.";
                findings.Add(file, new Fault($"lineSystems[{index}].nodes", "UNKNOWN_NODE", message + suggestion));
            }
        }

        findings.ThrowIfFaulty();
    }
}
