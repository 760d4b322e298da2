using System.Text.RegularExpressions;
using Lineweave.Core.Model.Problems;
using Lineweave.Formats.Overruling;

namespace Lineweave.Formats.Tables.Interpreting.Optional;

/// <summary>A link's risk groups, from columns of SRLGs or ducts. A cell may name several.</summary>
internal sealed partial class RiskGroupColumns
{
    private static readonly char[] Separators = [',', ';', '|', '\n'];
    private static readonly char[] Wrapping = ['[', ']', '{', '}', '"', '\'', ' '];

    private readonly List<int> columns = [];
    private readonly List<string> unsureHeadings = [];

    /// <summary>Where there are both, duct 7 is not SRLG 7.</summary>
    private readonly List<int> ductsBesideGroups = [];

    /// <summary>Each group's first spelling, by its name in capitals and without spaces.</summary>
    private readonly Dictionary<string, string> spellings = [];

    private readonly HashSet<string> respelt = [];
    private readonly NotedCells unclear = new();
    private readonly NotedCells partedAtSpaces = new();
    private readonly NotedCells keptWhole = new();

    public RiskGroupColumns(Table table, Overrules overrules)
    {
        if (OptionalColumns.Chosen(table, TableRole.Links, ColumnRole.Risks, overrules) is { } chosen)
        {
            columns.AddRange(chosen);
        }
        else
        {
            FindByHeadings(table);
        }

        Description = OptionalColumns.Describe(table, "risk groups", columns);
    }

    public string? Description { get; }

    public IReadOnlyList<string> Read(Row row) =>
        [.. columns.SelectMany(column => NamesIn(row, column)).Select(FirstSpelling).Distinct()];

    public void Note(Findings findings)
    {
        foreach (var heading in unsureHeadings)
        {
            findings.Note(
                $"Ignored the column {heading}: it seems to count or describe risk groups, and not to name them. "
                    + "Give their names under 'SRLG'."
            );
        }

        const string HowToList = "Put semicolons between the names of several groups.";
        unclear.Note(findings, "Ignored what names no risk group in {0}", "Leave the cell empty for none.");
        partedAtSpaces.Note(findings, "Took spaces to part several risk groups in {0}", HowToList);
        keptWhole.Note(findings, "Took what may be several risk groups for one in {0}", HowToList);
        findings.Note(respelt.Count, "spelling", "Matched {0} of risk groups that differ only in case or spacing.");
    }

    private void FindByHeadings(Table table)
    {
        var groups = table.Columns(heading => GroupHeading().IsMatch(Headings.Fold(heading)));
        var ducts = table.Columns(heading => DuctHeading().IsMatch(Headings.Fold(heading)));
        ductsBesideGroups.AddRange(groups.Length > 0 ? ducts : []);
        foreach (var column in groups.Concat(ducts))
        {
            if (HoldsNames(table, column, ducts.Contains(column)))
            {
                columns.Add(column);
            }
            else
            {
                unsureHeadings.Add($"{Quote(table.Header[column].Text)} in {table.Sheet.Place}");
            }
        }
    }

    private static bool HoldsNames(Table table, int column, bool isDucts)
    {
        var cells = table.Below.Select(row => row[column]).Where(cell => !cell.IsBlankOrDash).ToList();
        var folded = cells.ConvertAll(cell => Headings.Fold(cell.Text));
        var isYesOrNo = folded.Contains("y") && folded.TrueForAll(text => text is "y" or "n");
        if (isYesOrNo || folded.Exists(text => KindOfDuct().IsMatch(text)))
        {
            return false;
        }

        var heading = Headings.Fold(table.Header[column].Text);
        var mayBeCount = isDucts && heading is "ducts" or "conduits";
        return !(mayBeCount && cells.Count > 0 && cells.TrueForAll(cell => IsWholeNumber(cell.Text)));
    }

    private static bool IsWholeNumber(string text) => text.All(char.IsAsciiDigit);

    private static bool IsUnclear(string name) =>
        name.Length > SizeLimits.IdLength
        || name.StartsWith("#REF", StringComparison.Ordinal)
        || Headings.Fold(name) is "0" or "tbd" or "tbc" or "unknown" or "na" or "null"
        || !name.Any(char.IsLetterOrDigit);

    private List<string> NamesIn(Row row, int column)
    {
        var cell = row[column];
        if (cell.IsBlankOrDash || Headings.Fold(cell.Text) is "none" or "no" or "n")
        {
            return [];
        }

        var parts = cell.Text.Split(Separators, StringSplitOptions.TrimEntries);
        var listed = parts.Select(part => part.Trim(Wrapping)).Where(part => part.Length > 0).ToList();
        var names = listed.SelectMany(Codes).ToList();
        if (names.Count > listed.Count)
        {
            partedAtSpaces.Add(row, column);
        }

        if (names.RemoveAll(IsUnclear) > 0)
        {
            unclear.Add(row, column);
        }

        if (names.Exists(name => Conjunction().IsMatch(name)))
        {
            keptWhole.Add(row, column);
        }

        if (ductsBesideGroups.Contains(column))
        {
            return names.ConvertAll(name => Numeral.Plain(name) is null ? name : $"duct {UniqueIds.Clip(name)}");
        }

        return names;
    }

    /// <summary>"D1 D2" is two codes, and "duct 1" is one name.</summary>
    private static string[] Codes(string name)
    {
        var words = name.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return words.All(word => word.Any(char.IsAsciiDigit)) ? words : [name];
    }

    private string FirstSpelling(string name)
    {
        var key = string.Concat(name.Where(letter => !char.IsWhiteSpace(letter))).ToUpperInvariant();
        spellings.TryAdd(key, name);
        if (spellings[key] != name)
        {
            respelt.Add(name);
        }

        return spellings[key];
    }

    [GeneratedRegex("^(srlg|srg|riskgroup|sharedrisk(link)?(group)?)s?(ids?|names?|list|[0-9]+)?$")]
    private static partial Regex GroupHeading();

    [GeneratedRegex("^(shared)?(duct|conduit|trench)s?(ids?|names?|[0-9]+)?$")]
    private static partial Regex DuctHeading();

    /// <summary>What says whether there is a duct, or of what kind.</summary>
    [GeneratedRegex("^(yes|true|false|ja|shared|aerial|buried|underground|leased|owned|own|existing|new|pvc|hdpe)$")]
    private static partial Regex KindOfDuct();

    [GeneratedRegex("[/+&]| and ")]
    private static partial Regex Conjunction();
}
