namespace Lineweave.Formats.Growth;

/// <summary>Other ways to write a route, none of which moves a wavelength.</summary>
internal static class RouteEdits
{
    /// <summary>The working path's sections, and then the backup's.</summary>
    public static IEnumerable<Section> AllSections(this Route route) =>
        route.Sections.Concat(route.Backup?.Sections ?? []);

    public static Route WithLinkIds(this Route route, Dictionary<string, Link> linkOfOldId) =>
        route.WithEachSection(section => section with { Links = [.. section.Links.Select(id => linkOfOldId[id].Id)] });

    public static Route WithSiteNames(this Route route, Func<string, string> nameOf) =>
        route.WithEachSection(section =>
            section with
            {
                Source = nameOf(section.Source),
                Target = nameOf(section.Target),
            }
        );

    public static Route StartingAt(this Route route, string source) =>
        route.Sections[0].Source == source ? route : route.WithEachPath(Reversed);

    /// <summary>So many of its units, after passing over some.</summary>
    public static Route Part(this Route route, long skipped, long units)
    {
        var part = route.WithEachSection(section =>
            section with
            {
                Wavelengths = Slice(section.Wavelengths, skipped, units),
            }
        );
        return part with { Units = units };
    }

    private static Route WithEachSection(this Route route, Func<Section, Section> edit) =>
        route.WithEachPath(sections => [.. sections.Select(edit)]);

    private static Route WithEachPath(this Route route, Func<IReadOnlyList<Section>, IReadOnlyList<Section>> edit) =>
        route with
        {
            Sections = edit(route.Sections),
            Backup = route.Backup is { } backup ? backup with { Sections = edit(backup.Sections) } : null,
        };

    private static IReadOnlyList<Section> Reversed(IReadOnlyList<Section> path) => [.. path.Reverse().Select(Reversed)];

    private static Section Reversed(Section section) =>
        section with
        {
            Source = section.Target,
            Target = section.Source,
            Links = [.. section.Links.Reverse()],
        };

    private static List<WavelengthRange> Slice(IReadOnlyList<WavelengthRange> ranges, long skipped, long units)
    {
        var slice = new List<WavelengthRange>();
        foreach (var range in ranges)
        {
            var passed = Math.Min(skipped, range.Count);
            var taken = Math.Min(units, range.Count - passed);
            if (taken > 0)
            {
                slice.Add(new WavelengthRange(range.First + passed, taken));
            }

            skipped -= passed;
            units -= taken;
        }

        return slice;
    }
}
