using Lineweave.Core.Model.Problems;

namespace Lineweave.Core.Model.Validation;

/// <summary>Suggests what a misspelt name was meant to be.</summary>
internal static class Spelling
{
    /// <summary>" Did you mean 'X'?", or nothing when no known name is close.</summary>
    public static string Suggest(string name, IEnumerable<string> known)
    {
        var (nearest, least) = ((string?)null, Math.Min(name.Length, Math.Max(2, name.Length / 3) + 1));
        foreach (var other in known)
        {
            if (Math.Abs(other.Length - name.Length) < least && EditDistance(name, other) is var edits && edits < least)
            {
                (nearest, least) = (other, edits);
            }
        }

        return nearest is null ? "" : $" Did you mean {Wording.Quote(nearest)}?";
    }

    /// <summary>Levenshtein's distance, without regard to letter case.</summary>
    private static int EditDistance(string a, string b)
    {
        var row = Enumerable.Range(0, b.Length + 1).ToArray();
        for (var i = 0; i < a.Length; i++)
        {
            var diagonal = row[0]++;
            for (var j = 0; j < b.Length; j++)
            {
                var replaced = diagonal + (char.ToUpperInvariant(a[i]) == char.ToUpperInvariant(b[j]) ? 0 : 1);
                diagonal = row[j + 1];
                row[j + 1] = Math.Min(replaced, Math.Min(row[j], diagonal) + 1);
            }
        }

        return row[^1];
    }
}
