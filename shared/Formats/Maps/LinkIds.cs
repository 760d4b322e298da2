using Lineweave.Core.Model.Problems;

namespace Lineweave.Formats.Maps;

/// <summary>Which of the names of a map's lines can be the ids of links: those that only one link has.</summary>
internal sealed class LinkIds(Dictionary<string, int> uses)
{
    public static LinkIds Among(IEnumerable<string?> names) =>
        new(names.OfType<string>().CountBy(name => name).ToDictionary());

    /// <summary>Null leaves the link to be named after its ends.</summary>
    public string? For(string? name) => name is { Length: <= SizeLimits.IdLength } && uses[name] == 1 ? name : null;
}
