using Lineweave.Core.Model.Problems;

namespace Lineweave.Formats.Growth;

/// <summary>Reads a design to grow, and checks what matching relies on. The problem's checks do the rest.</summary>
internal static class EarlierDesign
{
    private const string Invalid = "INVALID_DESIGN";
    private const string Expectation = "--from takes a design in JSON, as 'solve --output design.json' writes it.";

    public static Design Read(SourceFile file, int mostObjects, Findings findings)
    {
        var design = Parse(file, mostObjects, findings);
        if (design.LineSystems.Count == 0)
        {
            Refuse("", $"It has no line systems. {Expectation}");
            findings.ThrowIfFaulty();
        }

        foreach (var (index, line) in design.LineSystems.Index())
        {
            if (line.Nodes.Count != line.Links.Count + 1)
            {
                var counts = $"{Count(line.Nodes.Count, "node")} and {Count(line.Links.Count, "link")}";
                Refuse(
                    $"lineSystems[{index}]",
                    $"Line system {Quote(line.Id)} has {counts}; expected one node more than links."
                );
            }
        }

        var litLinks = design.LineSystems.SelectMany(line => line.Links).ToHashSet();
        foreach (var (index, route) in design.Routes.Index())
        {
            if (FaultOf(route, litLinks) is { } fault)
            {
                Refuse($"routes[{index}]", $"The route of {Quote(route.Demand)} {fault}.");
            }
        }

        findings.ThrowIfFaulty();
        return design;

        void Refuse(string field, string message) => findings.Add(file.Name, new Fault(field, Invalid, message));
    }

    private static Design Parse(SourceFile file, int mostObjects, Findings findings)
    {
        try
        {
            return DesignJson.Read(file.Content, mostObjects);
        }
        catch (InvalidInputException refusal)
        {
            findings.Add(file.Name, new Fault("", Invalid, $"It cannot be read. {Expectation}"));
            foreach (var fault in refusal.Faults)
            {
                findings.Add(file.Name, fault);
            }

            findings.ThrowIfFaulty();
            throw;
        }
    }

    private static string? FaultOf(Route route, HashSet<string> litLinks)
    {
        if (route.Units is < 1 or > SizeLimits.UnitsPerDemand)
        {
            return $"has {route.Units:N0} units; expected 1 to {SizeLimits.UnitsPerDemand:N0}";
        }

        if (route.Sections.Count == 0 || route.Backup is { Sections.Count: 0 })
        {
            return "has a path without sections";
        }

        foreach (var section in route.AllSections())
        {
            if (section.Links.FirstOrDefault(link => !litLinks.Contains(link)) is { } dark)
            {
                return $"takes link {Quote(dark)}, which is in none of the design's line systems";
            }

            var areSound = section.Wavelengths.All(range => range.Count > 0 && range.Count <= route.Units);
            if (!areSound || section.Wavelengths.Sum(range => (decimal)range.Count) != route.Units)
            {
                return $"does not have one wavelength for each unit from {Quote(section.Source)}";
            }
        }

        return null;
    }
}
