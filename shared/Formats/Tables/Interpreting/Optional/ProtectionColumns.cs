using System.Text.RegularExpressions;
using Lineweave.Formats.Overruling;

namespace Lineweave.Formats.Tables.Interpreting.Optional;

/// <summary>A demand's protection in planners' words. "Protected" and "Protection type" are read together.</summary>
internal sealed partial class ProtectionColumns
{
    private readonly int[] columns;
    private readonly NotedCells unclear = new();
    private readonly NotedCells notBuilt = new();

    /// <summary>Beside a 2, a 1 is a class of service and not a yes.</summary>
    private readonly bool hasNumberedClasses;

    /// <summary>Beside an L, an N may be "node" as well as "no".</summary>
    private readonly bool hasInitials;

    public ProtectionColumns(Table table, Overrules overrules)
    {
        var chosen = OptionalColumns.Chosen(table, TableRole.Demands, ColumnRole.Protection, overrules);
        columns = chosen ?? table.Columns(IsHeading);
        Description = OptionalColumns.Describe(table, "protection", columns);
        var texts = table.Below.SelectMany(row => columns.Select(column => row[column].Text));
        hasNumberedClasses = texts.Any(text => Numeral.Plain(text) is not (null or 0 or 1));
        hasInitials = texts.Any(text => text is "L" or "l");
    }

    private enum Meaning
    {
        Unclear,
        NotBuilt,
        No,
        Yes,
        Node,
    }

    public string? Description { get; }

    public static bool IsHeading(string heading) => Heading().IsMatch(Headings.Fold(heading));

    /// <summary>Null if the row states none, or none that can be honoured.</summary>
    public Protection? Read(Row row)
    {
        var stated = Array.FindAll(columns, column => !row[column].IsBlankOrDash);
        if (stated.Length == 0)
        {
            return null;
        }

        var meanings = Array.ConvertAll(stated, column => MeaningOf(row[column].Text));
        if (meanings.Contains(Meaning.NotBuilt))
        {
            notBuilt.Add(row, stated[meanings.IndexOf(Meaning.NotBuilt)]);
            return null;
        }

        if (meanings.All(meaning => meaning == Meaning.No))
        {
            return Protection.None;
        }

        var doubtful = Array.FindIndex(meanings, meaning => meaning is Meaning.Unclear or Meaning.No);
        if (doubtful >= 0)
        {
            unclear.Add(row, stated[doubtful]);
            return null;
        }

        return meanings.Contains(Meaning.Node) ? Protection.Node : Protection.Link;
    }

    public void Note(Findings findings)
    {
        unclear.Note(
            findings,
            "Ignored {0} of unclear or contradictory protection",
            "Such a demand gets no backup from the file. Write link, node or none."
        );
        notBuilt.Note(
            findings,
            "Ignored {0} with a scheme of protection that Lineweave does not build",
            "Such a demand gets no backup from the file. Only 1+1 is built: write link or node for it."
        );
    }

    private Meaning MeaningOf(string text)
    {
        var words = Word().Matches(text.ToLowerInvariant()).Select(word => word.Value.Replace(" ", "")).ToList();
        var isDoubtfulAlone = words switch
        {
            ["0" or "1"] => hasNumberedClasses,
            ["n"] => hasInitials,
            _ => false,
        };
        if (isDoubtfulAlone)
        {
            return Meaning.Unclear;
        }

        if (words.Exists(word => OtherScheme().IsMatch(word)))
        {
            return Meaning.NotBuilt;
        }

        if (No().IsMatch(string.Concat(words)))
        {
            return Meaning.No;
        }

        if (words is not ["1"] && (words.Count == 0 || !words.TrueForAll(word => Yes().IsMatch(word))))
        {
            return Meaning.Unclear;
        }

        if (words.Exists(word => word is "node" or "site"))
        {
            return Meaning.Node;
        }

        return Meaning.Yes;
    }

    [GeneratedRegex(
        "^(11|11protection|11protected|protected|isprotected|prot|schutz|resilience|resiliency|survivability"
            + "|(service|path)?protection(type|scheme|level|mode|class|required|yn|yesno|11)?|protectedyn)$"
    )]
    private static partial Regex Heading();

    /// <summary>A scheme such as "1 + 1" or "1:N" is one word, and a question mark is a word of its own.</summary>
    [GeneratedRegex(@"\b[0-9mn]( ?[+:] ?[0-9nr])+\b|[\p{L}\d]+|\?")]
    private static partial Regex Word();

    [GeneratedRegex(
        @"^(shared|sbpp|smp|restor.*|rerout.*|ason|wson|gmpls|ring|blsr|pcycle|[0-9mn]:[0-9n]|[0-9+]+\+r|1\+[2-9])$"
    )]
    private static partial Regex OtherScheme();

    [GeneratedRegex(
        @"^(0|n|no|none|false|off|nein|non|1\+0|(un|not|non)protected|unprot|noprotection|protectionnone"
            + @"|1\+0unprotected|unprotected1\+0)$"
    )]
    private static partial Regex No();

    /// <summary>The words that a wish for 1+1 may be made of.</summary>
    [GeneratedRegex(
        @"^(1\+1|y|yes|true|ja|oui|sí|protected|protection|dedicated|sncp|path|link|fibre|fiber|srlg|node|site"
            + "|and|disjoint|diverse|diversity)$"
    )]
    private static partial Regex Yes();
}
