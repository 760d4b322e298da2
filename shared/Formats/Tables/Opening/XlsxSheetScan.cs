using System.Xml;

namespace Lineweave.Formats.Tables.Opening;

/// <summary>One pass over the XML of a sheet, for its errors, formulas, struck-out cells and hidden rows.</summary>
/// <param name="struckStyles">The numbers of the styles that strike a cell out.</param>
/// <param name="awaitsCalculation">The workbook asks to be calculated when it is opened.</param>
internal sealed class XlsxSheetScan(HashSet<string> struckStyles, bool awaitsCalculation)
{
    private readonly SheetMarks marks = new() { IsKnown = true };
    private readonly Dictionary<(int Line, int Column), Cell> formulasOfZero = [];
    private bool hasCalculatedFormula;
    private int line;
    private int column;

    public SheetMarks Run(XmlReader xml)
    {
        while (xml.Read())
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "row" })
            {
                StartRow(xml);
            }
            else if (xml is { NodeType: XmlNodeType.Element, LocalName: "c" })
            {
                ReadCell(xml);
            }
        }

        // Some libraries store 0 for every formula that they write.
        if (awaitsCalculation && !hasCalculatedFormula)
        {
            foreach (var (address, formula) in formulasOfZero)
            {
                marks.Broken[address] = formula;
            }
        }

        return marks;
    }

    private void StartRow(XmlReader xml)
    {
        line = int.TryParse(xml.GetAttribute("r"), out var stated) ? stated : line + 1;
        column = -1;
        if (XlsxMarks.IsOn(xml.GetAttribute("hidden")))
        {
            marks.HiddenLines.Add(line);
        }
    }

    private void ReadCell(XmlReader xml)
    {
        var letters = xml.GetAttribute("r").AsSpan().TrimEnd("0123456789");
        column = Place.ColumnOf(letters) ?? column + 1;
        if (xml.IsEmptyElement)
        {
            return;
        }

        if (struckStyles.Count > 0 && struckStyles.Contains(xml.GetAttribute("s") ?? ""))
        {
            marks.Struck.Add((line, column));
        }

        var type = xml.GetAttribute("t");
        var (formula, value) = ContentOf(xml);
        if (type == "e")
        {
            var error = new Cell(value ?? "");
            marks.Broken[(line, column)] = error.IsBroken ? error : new Cell("#ERROR!");
        }
        else if (formula is not null)
        {
            AddFormula(formula, value, isText: type is "str" or "inlineStr");
        }
    }

    private void AddFormula(string formula, string? value, bool isText)
    {
        var uncalculated = new Cell($"={formula}") { IsUncalculated = true };

        // A formula may well give an empty text.
        if (value is null || (value == "" && !isText))
        {
            marks.Broken[(line, column)] = uncalculated;
        }
        else if (value == "0")
        {
            formulasOfZero[(line, column)] = uncalculated;
        }
        else
        {
            hasCalculatedFormula = true;
        }
    }

    /// <summary>Each is null if the cell lacks its element.</summary>
    private static (string? Formula, string? Value) ContentOf(XmlReader xml)
    {
        string? formula = null;
        string? value = null;
        var isInFormula = false;
        var depth = xml.Depth;
        while (xml.Read() && xml.Depth > depth)
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                isInFormula = xml.LocalName == "f";
            }

            if (xml.NodeType is XmlNodeType.Element or XmlNodeType.Text)
            {
                formula = isInFormula ? xml.Value : formula;
                value = isInFormula ? value : xml.Value;
            }
        }

        return (formula, value);
    }
}
