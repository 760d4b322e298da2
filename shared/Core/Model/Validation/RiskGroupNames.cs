using Lineweave.Core.Model.Problems;

namespace Lineweave.Core.Model.Validation;

/// <summary>Numbers a problem's risk groups, in the order in which its links first name them.</summary>
internal sealed class RiskGroupNames(ProblemSpec spec)
{
    private readonly string[] names = [.. spec.Links.SelectMany(link => link.RiskGroups).Distinct()];

    public string this[int group] => names[group];

    public void Check(Faults faults)
    {
        foreach (var (i, link) in spec.Links.Index())
        {
            if (link.RiskGroups.Any(name => name.Length is 0 or > SizeLimits.IdLength))
            {
                var item = new Item("Link", "network.links", i, link.Id);
                var message = $"{item} has a risk group whose name is not 1 to {SizeLimits.IdLength} characters long.";
                faults.Add(item.Field("riskGroups"), "INVALID_RISK_GROUP", message);
            }
        }
    }

    /// <returns>Null when no link has a group.</returns>
    public int[][]? NumbersByLink()
    {
        if (names.Length == 0)
        {
            return null;
        }

        var numberOf = names.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        return [.. spec.Links.Select(link => link.RiskGroups.Distinct().Select(name => numberOf[name]).ToArray())];
    }
}
