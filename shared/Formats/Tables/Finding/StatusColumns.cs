using System.Text.RegularExpressions;

namespace Lineweave.Formats.Tables.Finding;

/// <summary>The columns that say whether a row is in use: "Status", or "Active" or "Retired" over yes and no.</summary>
internal sealed partial class StatusColumns(Table table)
{
    private const string GoneWords =
        "(decomm?(ed)?$|decomm?issionn?ed|retired|removed|deleted|dismantled|abandoned|cancell?ed|ceased"
        + "|disconnected|deprovisioned|withdrawn|obsolete|rejected|inactive|disabled|disused|outofservice|outofuse"
        + "|notin(service|use)|stillgelegt|abgebaut|au(ss|ß)erbetrieb|storniert|gekundigt|inaktiv|horsservice"
        + "|depose|annule|resilie(?!n)|supprime|retirad|cancelad|desmantelad|fueradeservicio|(de)?baja|desativad"
        + "|dismess)";

    private readonly int[] states = Find(table, StatusHeading());
    private readonly int[] switches = Find(table, SwitchHeading());
    private readonly int[] withdrawals = Find(table, WithdrawalHeading());
    private readonly int[] remarks =
    [
        .. table.AllColumns.Where(column => RowWords.HeadsRemarks(table.Header[column].Text)),
    ];
    private readonly NotedCells withdrawn = new();
    private readonly NotedCells unsettled = new();

    /// <summary>Whether the row is out of use for good. Ask once for each row, as the notes count it.</summary>
    public bool Withdraws(Row row)
    {
        foreach (var column in states.Concat(switches))
        {
            var word = Headings.Fold(row[column].Text);
            var isSwitch = switches.Contains(column);
            if (isSwitch ? IsNo(word) : Gone().IsMatch(word))
            {
                withdrawn.Add(row, column);
                return true;
            }

            if (!isSwitch && word != "" && !InUse().IsMatch(word))
            {
                unsettled.Add(row, column);
            }
        }

        // Under "Decommissioned" there may also be a date, which may lie ahead.
        foreach (var column in withdrawals.Where(column => !row[column].IsBlankOrDash))
        {
            var word = Headings.Fold(row[column].Text);
            if (IsYes(word))
            {
                withdrawn.Add(row, column);
                return true;
            }

            if (!IsNo(word))
            {
                unsettled.Add(row, column);
            }
        }

        // A remark may be about an earlier cable, so it only earns a note.
        foreach (var column in remarks.Where(column => Gone().IsMatch(Headings.Fold(row[column].Text))).Take(1))
        {
            unsettled.Add(row, column);
        }

        return false;
    }

    public void Note(Findings findings)
    {
        withdrawn.Note(findings, "Left out {0} whose status is out of use", noun: "row");
        unsettled.Note(
            findings,
            "Kept {0} whose status is not in service",
            "To leave a row out, write 'Decommissioned' or 'Cancelled' under 'Status'.",
            "row"
        );
    }

    private static bool IsYes(string word) => word is "yes" or "y" or "x" or "true" or "1" or "ja" or "oui" or "si";

    private static bool IsNo(string word) => word is "no" or "n" or "false" or "0" or "nein" or "non";

    private static int[] Find(Table table, Regex heading) =>
        table.Shape == TableShape.Ends ? table.Columns(text => heading.IsMatch(Headings.Fold(text))) : [];

    [GeneratedRegex(
        "^(link|span|fibre|fiber|cable|route|circuit|service|demand|order|operational|oper|admin|lifecycle)?"
            + "(status|state|lifecycle|zustand|statut|etat|estado|stato|situacao)$"
    )]
    private static partial Regex StatusHeading();

    [GeneratedRegex("^(is)?(active|enabled|inservice|included?|aktiv|actif|activo)(yn|yesno)?$")]
    private static partial Regex SwitchHeading();

    /// <summary>The word alone: under "Disabled ports", a 1 is a count.</summary>
    [GeneratedRegex($"^(is)?{GoneWords}[aeo]?(yn|yesno|flag|on|date)?$")]
    private static partial Regex WithdrawalHeading();

    [GeneratedRegex($"^{GoneWords}")]
    private static partial Regex Gone();

    [GeneratedRegex(
        "^(active|activ[oa]|actif|aktiv|attivo|ativo|inservice|enservice|enservicio|inbetrieb|inuse|live|lit|up|ok"
            + "|operational|connected|installed|existing|built|enabled|production|available|confirmed|approved)$"
    )]
    private static partial Regex InUse();
}
