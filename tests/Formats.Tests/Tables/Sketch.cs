using System.Globalization;
using System.IO.Compression;
using System.Xml.Linq;
using Lineweave.Formats.Reading;

namespace Lineweave.Formats.Tests.Tables;

/// <summary>
/// Makes a file from a sketch. One that starts with a sheet's name, as in "[Links]", is a workbook, and any other is
/// text. In a workbook, commas part the cells, and marks stand for what a spreadsheet can do: "!" hides a sheet or a
/// row, "~" strikes a cell out, "^" merges it with the one above, "'" makes it text, "=" starts a formula, whose stored
/// value may follow "→", and "@" puts a number format after a figure.
/// </summary>
internal sealed class Sketch
{
    /// <summary>The styles before this one are the plain and the struck-out.</summary>
    private const int FirstFormatStyle = 2;

    private const int FirstCustomFormat = 164;

    private static readonly XNamespace Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private static readonly XNamespace Package = "http://schemas.openxmlformats.org/package/2006/relationships";
    private static readonly XNamespace Office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private readonly List<string> formats = [];

    public static SourceFile File(string sketch, string name) =>
        sketch.StartsWith('[') ? Written(name, stream => new Sketch().Write(sketch, stream)) : Text(sketch, name);

    private void Write(string sketch, Stream stream)
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        var list = new XElement(Main + "sheets");
        var relations = new XElement(Package + "Relationships");
        foreach (var (index, text) in sketch[1..].Split("\n[").Index())
        {
            var lines = text.Split('\n');
            var name = lines[0].TrimEnd(']');
            var path = $"worksheets/sheet{index + 1}.xml";
            var sheet = Element("sheet", ("name", name.TrimStart('!')), ("sheetId", index + 1));
            sheet.SetAttributeValue("state", name[0] == '!' ? "hidden" : "visible");
            sheet.SetAttributeValue(Office + "id", $"r{index}");
            list.Add(sheet);
            relations.Add(
                new XElement(
                    Package + "Relationship",
                    new XAttribute("Id", $"r{index}"),
                    new XAttribute("Target", path)
                )
            );
            Save($"xl/{path}", Worksheet(lines[1..]));
        }

        Save("xl/workbook.xml", new XElement(Main + "workbook", list, Element("calcPr", ("fullCalcOnLoad", 1))));
        Save("xl/_rels/workbook.xml.rels", relations);
        Save("xl/styles.xml", Styles());

        void Save(string path, XElement root)
        {
            using var part = archive.CreateEntry(path).Open();
            root.Save(part, SaveOptions.DisableFormatting);
        }
    }

    private static XElement Element(string name, params (string Name, object Value)[] attributes) =>
        new(Main + name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)));

    private XElement Worksheet(string[] lines)
    {
        var rows = new XElement(Main + "sheetData");
        var lastLineOfMerge = new Dictionary<(string Column, int FirstLine), int>();
        var lastFilledLine = new Dictionary<string, int>();
        for (var line = 1; line <= lines.Length; line++)
        {
            var row = Element("row", ("r", line), ("hidden", lines[line - 1].StartsWith('!') ? 1 : 0));
            foreach (var (index, text) in lines[line - 1].TrimStart('!').Split(',').Index())
            {
                var column = Place.Letters(index);
                if (text == "^")
                {
                    lastLineOfMerge[(column, lastFilledLine[column])] = line;
                }
                else if (text != "")
                {
                    lastFilledLine[column] = line;
                    row.Add(Cell(text, $"{column}{line}"));
                }
            }

            rows.Add(row);
        }

        var ranges = lastLineOfMerge.Select(merge =>
            $"{merge.Key.Column}{merge.Key.FirstLine}:{merge.Key.Column}{merge.Value}"
        );
        var merges = new XElement(Main + "mergeCells", ranges.Select(range => Element("mergeCell", ("ref", range))));
        return new XElement(Main + "worksheet", rows, merges);
    }

    private XElement Cell(string sketch, string address)
    {
        var cell = Element("c", ("r", address), ("s", sketch[0] == '~' ? 1 : 0));
        var text = sketch.TrimStart('~');
        if (text.Split('@') is [var figure, var format])
        {
            cell.SetAttributeValue("s", FirstFormatStyle + formats.Count);
            formats.Add(format);
            text = figure;
        }

        if (text[0] == '=')
        {
            var parts = text[1..].Split('→');
            cell.Add(
                new XElement(Main + "f", parts[0]),
                parts.Skip(1).Select(value => new XElement(Main + "v", value))
            );
            cell.SetAttributeValue("t", parts is [_, ""] ? "str" : null);
        }
        else if (text[0] == '#' || double.TryParse(text, CultureInfo.InvariantCulture, out _))
        {
            cell.SetAttributeValue("t", text[0] == '#' ? "e" : null);
            cell.Add(new XElement(Main + "v", text));
        }
        else
        {
            cell.SetAttributeValue("t", "inlineStr");
            cell.Add(new XElement(Main + "is", new XElement(Main + "t", text.TrimStart('\''))));
        }

        return cell;
    }

    private XElement Styles()
    {
        var codes = formats.Select(
            (code, index) => Element("numFmt", ("numFmtId", FirstCustomFormat + index), ("formatCode", code))
        );
        var formatted = formats.Select((_, index) => Style(font: 0, FirstCustomFormat + index));
        return new XElement(
            Main + "styleSheet",
            new XElement(Main + "numFmts", codes),
            new XElement(Main + "fonts", Element("font"), new XElement(Main + "font", Element("strike"))),
            new XElement(Main + "cellXfs", Style(font: 0, format: 0), Style(font: 1, format: 0), formatted)
        );

        static XElement Style(int font, int format) =>
            Element("xf", ("fontId", font), ("numFmtId", format), ("applyNumberFormat", 1));
    }
}
