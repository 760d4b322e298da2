using Lineweave.Core.Model.Problems;

namespace Lineweave.Core.Model.Validation;

/// <summary>The ids of one kind of item. It reports those that are missing, repeated or unknown.</summary>
internal sealed class IdIndex
{
    public const int Unknown = -1;

    // A suggestion compares with every id, so a file that is wrong throughout gets only the first few.
    private const int MostSuggestions = 50;

    private readonly Dictionary<string, int> indexOf = new(StringComparer.Ordinal);
    private readonly Dictionary<string, string> suggestions = new(StringComparer.Ordinal);
    private readonly string kind;
    private readonly Faults faults;

    public IdIndex(string kind, string field, IEnumerable<string> ids, Faults faults)
    {
        this.kind = kind;
        this.faults = faults;
        foreach (var (index, id) in ids.Index())
        {
            if (id.Length == 0)
            {
                faults.Add($"{field}[{index}].id", "MISSING_ID", $"This {kind} has no id.");
            }
            else if (id.Length > SizeLimits.IdLength)
            {
                faults.Add(
                    $"{field}[{index}].id",
                    "TOO_LARGE",
                    $"The id {Wording.Quote(id)} has more than {SizeLimits.IdLength} characters."
                );
            }
            else if (!indexOf.TryAdd(id, index))
            {
                faults.Add(
                    $"{field}[{index}].id",
                    "REPEATED_ID",
                    $"The {kind} id {Wording.Quote(id)} is already that of {field}[{indexOf[id]}]."
                );
            }
        }
    }

    /// <summary>The index of an id, or <see cref="Unknown"/> once the fault is recorded.</summary>
    public int Find(string id, Item owner, string member)
    {
        if (indexOf.TryGetValue(id, out var index))
        {
            return index;
        }

        var reason = $"UNKNOWN_{kind.ToUpperInvariant()}";
        if (id.Length == 0)
        {
            faults.Add(owner.Field(member), reason, $"{owner} has no {member}.");
        }
        else
        {
            var message = $"{owner} names the unknown {kind} {Wording.Quote(id)}.{Suggestion(id)}";
            faults.Add(owner.Field(member), reason, message);
        }

        return Unknown;
    }

    private string Suggestion(string id)
    {
        if (suggestions.TryGetValue(id, out var earlier))
        {
            return earlier;
        }

        if (suggestions.Count >= MostSuggestions)
        {
            return "";
        }

        var suggestion = Spelling.Suggest(id, indexOf.Keys);
        suggestions[id] = suggestion;
        return suggestion;
    }
}
