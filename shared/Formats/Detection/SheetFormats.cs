using Lineweave.Formats.Graphs.EdgeLists;
using Lineweave.Formats.Maps;
using Lineweave.Formats.Overruling;
using Lineweave.Formats.Tables;
using Lineweave.Formats.Tables.Finding;

namespace Lineweave.Formats.Detection;

/// <summary>Hands rows of cells to their reader: that of maps, of lists with no header, or of tables.</summary>
internal static class SheetFormats
{
    public static void Read(IReadOnlyList<Sheet> sheets, Role role, ReadOptions options, FileContents contents)
    {
        contents.IsMap = MapFormats.TryReadSheets(sheets, role, options, contents);
        if (contents.IsMap)
        {
            return;
        }

        sheets = [.. sheets.Select(sheet => TurnedSheets.Upright(sheet, contents.Findings))];
        if (sheets is [{ Delimiter: not null } text] && EdgeList.TryRead(text, role, options, contents))
        {
            return;
        }

        ReadTables(sheets, role, options, contents);
    }

    public static void ReadText(string text, string head, Role role, ReadOptions options, FileContents contents)
    {
        var mayHoldLinks = role is Role.Network or Role.Demands;
        var spaced = mayHoldLinks ? SpacedText.TrySheet(text, contents.Place) : null;
        if (spaced is not null && EdgeList.TryRead(spaced, role, options, contents))
        {
            return;
        }

        try
        {
            if (spaced is null)
            {
                Read([DelimitedText.Sheet(text, contents.Place)], role, options, contents);
            }
            else
            {
                ReadTables([spaced], role, options, contents);
                contents.Format = "a table parted by spaces";
            }
        }
        catch (InvalidInputException refusal) when (refusal.Faults is [{ Reason: "MALFORMED_FILE" }])
        {
            var isSpacedTable = spaced is not null && new BareRows(spaced).HasFigureInEachRow;
            if (!isSpacedTable)
            {
                ForeignTexts.IdentifyProse(head)?.Refuse(contents);
            }

            throw;
        }
    }

    private static void ReadTables(IReadOnlyList<Sheet> sheets, Role role, ReadOptions options, FileContents contents)
    {
        contents.Overruling.Bypassed.UnionWith(Enum.GetValues<TableRole>());
        Tabulation.Read(sheets, role, options, contents);
    }
}
