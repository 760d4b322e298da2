namespace Lineweave.Formats.Reading;

/// <summary>Lets `--sheet links=NAME` choose among the networks, topologies or layers of a file.</summary>
internal static class NamedParts
{
    private const int MostNamed = 8;

    /// <summary>Empty if the planner chose none.</summary>
    public static List<T> Chosen<T>(List<T> parts, Func<T, string> nameOf, string noun, FileContents contents)
        where T : class
    {
        return [.. contents.Overruling.TakeLinkSheets().Select(Find).Distinct()];

        T Find(string name) =>
            parts.Find(part => nameOf(part).Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw contents.Place.Malformed(
                $"--sheet links names the {noun} {Quote(name)}, but the file has {Listed(parts, nameOf)}."
            );
    }

    /// <summary>Null if the planner chose none.</summary>
    public static T? One<T>(List<T> parts, Func<T, string> nameOf, string noun, FileContents contents)
        where T : class
    {
        var chosen = Chosen(parts, nameOf, noun, contents);
        if (chosen.Count > 1)
        {
            throw contents.Place.Malformed($"Only one {noun} can be read. Give --sheet links=NAME once.");
        }

        return chosen.FirstOrDefault();
    }

    public static string Listed<T>(List<T> parts, Func<T, string> nameOf) =>
        parts.Count == 0 ? "none" : Some(parts, part => Quote(nameOf(part)), MostNamed);
}
