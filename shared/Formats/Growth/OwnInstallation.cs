namespace Lineweave.Formats.Growth;

/// <summary>The lines and live routes that a problem states itself. The design to grow must have them too.</summary>
internal sealed class OwnInstallation(ProblemSpec problem, string file, Findings findings)
{
    private const string NotInDesign = "NOT_IN_DESIGN";

    private readonly HashSet<string> routeKeys = [.. problem.LiveRoutes.Select(KeyOf)];

    public bool Has(Route route) => routeKeys.Count > 0 && routeKeys.Contains(KeyOf(route));

    public void CheckAmong(IEnumerable<LineSystem> lines, IEnumerable<Route> liveRoutes)
    {
        var unclaimed = lines.CountBy(KeyOf).ToDictionary();
        foreach (var (index, line) in problem.LineSystems.Index())
        {
            var key = KeyOf(line);
            unclaimed[key] = unclaimed.GetValueOrDefault(key) - 1;
            if (unclaimed[key] < 0)
            {
                Refuse($"lineSystems[{index}]", $"Line system {Quote(line.Id)} is installed");
            }
        }

        var kept = liveRoutes.Where(Has).Select(KeyOf).ToHashSet();
        foreach (var (index, route) in problem.LiveRoutes.Index().Where(own => !kept.Contains(KeyOf(own.Item))))
        {
            Refuse($"liveRoutes[{index}]", $"This route of {Quote(route.Demand)} is live");
        }
    }

    /// <summary>Its links, the same from either end.</summary>
    private static string KeyOf(LineSystem line)
    {
        var forth = string.Join('\0', line.Links);
        var back = string.Join('\0', line.Links.Reverse());
        return string.CompareOrdinal(forth, back) <= 0 ? forth : back;
    }

    private static string KeyOf(Route route) =>
        string.Join('\n', route.AllSections().Select(KeyOf).Prepend(route.Demand));

    private static string KeyOf(Section section)
    {
        // The same wavelengths may be written in other ranges. Their outer edges are what all forms share.
        var edges = new SortedSet<long>();
        foreach (var range in section.Wavelengths)
        {
            edges.SymmetricExceptWith([range.First, range.First + range.Count]);
        }

        return $"{string.Join('\0', section.Links)}\0{string.Join(',', edges)}";
    }

    private void Refuse(string field, string subject)
    {
        var message =
            $"{subject}, but the design in --from does not keep it. Take it out, or grow a design that has it.";
        findings.Add(file, new Fault(field, NotInDesign, message));
    }
}
