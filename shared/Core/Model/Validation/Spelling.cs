using Lineweave.Core.Model.Problems;

namespace Lineweave.Core.Model.Validation;

/// <summary>Suggests what a misspelt name was meant to be.</summary>
internal static class Spelling
{
    /// <summary>Even a short name may be this many edits off: two letters that changed places take two.</summary>
    private const int EditsAlwaysAllowed = 2;

    /// <summary>A longer name may be one edit off for every so many characters.</summary>
    private const int CharactersPerEdit = 3;

    /// <summary>" Did you mean 'X'?", or nothing when no known name is close.</summary>
    public static string Suggest(string name, IEnumerable<string> known)
    {
        // A name of which every character must change is no misspelling, however short it is.
        var mostEdits = Math.Max(EditsAlwaysAllowed, name.Length / CharactersPerEdit);
        var editsToBeat = Math.Min(name.Length, mostEdits + 1);
        string? nearest = null;
        foreach (var other in known)
        {
            var fewestPossible = Math.Abs(other.Length - name.Length);
            if (fewestPossible >= editsToBeat)
            {
                continue;
            }

            var edits = EditDistance(name, other);
            if (edits < editsToBeat)
            {
                nearest = other;
                editsToBeat = edits;
            }
        }

        return nearest is null ? "" : $" Did you mean {Wording.Quote(nearest)}?";
    }

    /// <summary>Levenshtein's distance, without regard to letter case.</summary>
    private static int EditDistance(string a, string b)
    {
        // One row of the usual table, overwritten in place: entry j is the distance to the first j characters of b.
        var row = Enumerable.Range(0, b.Length + 1).ToArray();
        for (var i = 0; i < a.Length; i++)
        {
            var diagonal = row[0];
            row[0] = i + 1;
            for (var j = 0; j < b.Length; j++)
            {
                var isSame = char.ToUpperInvariant(a[i]) == char.ToUpperInvariant(b[j]);
                var byReplacing = isSame ? diagonal : diagonal + 1;
                var byInserting = row[j] + 1;
                var byDeleting = row[j + 1] + 1;
                diagonal = row[j + 1];
                row[j + 1] = Math.Min(byReplacing, Math.Min(byInserting, byDeleting));
            }
        }

        return row[^1];
    }
}
