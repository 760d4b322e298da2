namespace Lineweave.Reports.Growing;

/// <summary>The field work that turns the network in service into a design.</summary>
internal static class Steps
{
    /// <summary>
    /// Site by site. Taking down comes first at each, since new routes may use the freed equipment and wavelengths.
    /// </summary>
    public static IEnumerable<Step> Of(Survey survey, Growth growth)
    {
        var takeDowns = growth.Freed.SelectMany(RoutePath.AllOf).SelectMany(path => Along(path, "take down", []));
        var installations = growth.NewLines.SelectMany(Installations);
        var provisions = growth
            .New.SelectMany(RoutePath.AllOf)
            .SelectMany(path => Along(path, "provision", Regenerations.PurposesOf(survey, path)));
        return takeDowns
            .Concat(installations)
            .Concat(provisions)
            .OrderBy(step => survey.SiteIndex.GetValueOrDefault(step.Site, int.MaxValue));
    }

    private static IEnumerable<Step> Installations(LineSystem line)
    {
        foreach (var (position, site) in line.Nodes.Index())
        {
            var inward = position > 0 ? new Port(line.Id, line.Links[position - 1], []) : null;
            var outward = position < line.Links.Count ? new Port(line.Id, line.Links[position], []) : null;
            var equipment = inward is null || outward is null ? "end terminal" : "OADM";
            yield return new Step(site, "install", equipment, Quantity: 1) { In = inward, Out = outward };
        }
    }

    /// <param name="purposes">Of the regenerators in their order, as far as they are known.</param>
    private static IEnumerable<Step> Along(RoutePath path, string action, List<string?> purposes)
    {
        var sections = path.Sections;
        yield return At(sections[0].Source, "transponder") with
        {
            Out = Leaving(sections[0]),
        };
        for (var next = 1; next < sections.Count; next++)
        {
            yield return At(sections[next].Source, "regenerator") with
            {
                In = Arriving(sections[next - 1]),
                Out = Leaving(sections[next]),
                Note = purposes.ElementAtOrDefault(next - 1),
            };
        }

        yield return At(sections[^1].Target, "transponder") with
        {
            In = Arriving(sections[^1]),
        };

        Step At(string site, string equipment) => new(site, action, equipment, path.Route.Units) { Path = path };
    }

    // Nothing holds a freed route to the network, so its section may name no link.
    private static Port Leaving(Section section) =>
        new(section.LineSystem, section.Links is [var first, ..] ? first : "", section.Wavelengths);

    private static Port Arriving(Section section) =>
        new(section.LineSystem, section.Links is [.., var last] ? last : "", section.Wavelengths);
}
