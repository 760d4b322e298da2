using Lineweave.Core.Model.Problems;

namespace Lineweave.Formats.Reading;

/// <summary>Makes readable ids for things that have none, and keeps clear of the ids that the file states.</summary>
internal sealed class UniqueIds
{
    private const int LongestName = (SizeLimits.IdLength / 2) - 10;

    private readonly Dictionary<string, int> uses = [];

    public UniqueIds(IEnumerable<(string? Id, Place Place)> stated, string kind, Findings findings)
    {
        foreach (var (id, place) in stated)
        {
            if (id is not null && !uses.TryAdd(id, 1))
            {
                findings.Add(place, "REPEATED_ID", $"The {kind} id {Quote(id)} is already taken.");
            }
        }
    }

    public string Between(string one, string other) => Like($"{Clip(one)}-{Clip(other)}");

    public string Like(string wish)
    {
        var id = wish;
        while (!uses.TryAdd(id, 1))
        {
            id = $"{wish} ({++uses[wish]})";
        }

        return id;
    }

    public static string Clip(string name) =>
        name.Length <= LongestName
            ? name
            : name[..(char.IsLowSurrogate(name[LongestName]) ? LongestName - 1 : LongestName)];
}
