namespace Lineweave.Core.Tests.Support;

/// <summary>Live routes for a <see cref="Sketch"/> whose links are named as in "AB BC CD DA".</summary>
internal static class LiveSketch
{
    public static Route Route(string demand, params Section[] sections) =>
        new(demand, sections[0].Wavelengths.Sum(range => range.Count), sections);

    /// <summary>A section along some nodes, with one wavelength for each unit.</summary>
    public static Section On(string line, string nodes, params long[] wavelengths)
    {
        var links = nodes.Zip(nodes.Skip(1), LinkBetween);
        var ranges = wavelengths.Select(number => new WavelengthRange(number, 1));
        return new Section(line, nodes[..1], nodes[^1..], [.. links], [.. ranges]);
    }

    /// <summary>Such as "A-B 2, B-C 1+3": each section's ends and wavelengths.</summary>
    public static string Print(Route route) => string.Join(", ", route.Sections.Select(Print));

    public static IEnumerable<long> NumbersOf(Section section) =>
        section.Wavelengths.SelectMany(range => Enumerable.Range(0, (int)range.Count).Select(i => range.First + i));

    private static string Print(Section section) =>
        $"{section.Source}-{section.Target} {string.Join('+', NumbersOf(section))}";

    private static string LinkBetween(char one, char other)
    {
        var ascending = one < other ? $"{one}{other}" : $"{other}{one}";
        return ascending == "AD" ? "DA" : ascending;
    }
}
