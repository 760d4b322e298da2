using Lineweave.Core.Model.Problems;

namespace Lineweave.Formats.Reading;

/// <summary>Makes readable ids for things that have none, and keeps clear of the ids that the file states.</summary>
internal sealed class UniqueIds
{
    /// <summary>Two names this long fit in one id, with room for punctuation and a number.</summary>
    private const int LongestName = (SizeLimits.IdLength / 2) - 10;

    private readonly Dictionary<string, int> uses = [];

    public UniqueIds(IEnumerable<string> taken)
    {
        foreach (var id in taken)
        {
            uses[id] = 1;
        }
    }

    /// <summary>Records a fault for each id that is stated again.</summary>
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
            uses[wish]++;
            id = $"{wish} ({uses[wish]})";
        }

        return id;
    }

    public static string Clip(string name)
    {
        if (name.Length <= LongestName)
        {
            return name;
        }

        var splitsLetter = char.IsLowSurrogate(name[LongestName]);
        var length = splitsLetter ? LongestName - 1 : LongestName;
        return name[..length];
    }
}
