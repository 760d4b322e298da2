using System.IO.Compression;
using System.Xml;

namespace Lineweave.Formats.Tables.Opening;

/// <summary>Finds the parts of an xlsx file, and has each sheet scanned for its marks.</summary>
internal static class XlsxMarks
{
    /// <summary>The marks of each sheet, by its name.</summary>
    public static Dictionary<string, SheetMarks> Of(byte[] bytes)
    {
        using var archive = new ZipArchive(new MemoryStream(bytes));
        var targets = new Dictionary<string, string>();
        foreach (var relation in Elements(archive, "xl/_rels/workbook.xml.rels", "Relationship"))
        {
            var target = relation.GetAttribute("Target") ?? "";
            targets[relation.GetAttribute("Id") ?? ""] = target.StartsWith('/') ? target[1..] : $"xl/{target}";
        }

        var struckStyles = StruckStyles(archive);
        var awaitsCalculation = Elements(archive, "xl/workbook.xml", "calcPr")
            .Any(settings => IsOn(settings.GetAttribute("fullCalcOnLoad")));
        var marks = new Dictionary<string, SheetMarks>();
        foreach (var sheet in Elements(archive, "xl/workbook.xml", "sheet"))
        {
            var name = sheet.GetAttribute("name") ?? "";
            using var part = Open(archive, targets.GetValueOrDefault(RelationOf(sheet), ""));
            if (part is not null)
            {
                marks[name] = new XlsxSheetScan(struckStyles, awaitsCalculation).Run(part);
            }
        }

        return marks;
    }

    public static bool IsOn(string? flag) => flag is "1" or "true";

    /// <summary>The numbers of the cell styles whose font is struck through.</summary>
    private static HashSet<string> StruckStyles(ZipArchive archive)
    {
        var struckFonts = new HashSet<string>();
        var struckStyles = new HashSet<string>();
        var list = "";
        var index = -1;
        foreach (var element in Elements(archive, "xl/styles.xml", name: null))
        {
            if (element.Depth == 1)
            {
                list = element.LocalName;
                index = -1;
            }
            else if (element.Depth == 2)
            {
                index++;
            }

            if (list == "fonts" && element.LocalName == "strike" && IsOn(element.GetAttribute("val") ?? "1"))
            {
                struckFonts.Add($"{index}");
            }

            if (list == "cellXfs" && element.Depth == 2 && struckFonts.Contains(element.GetAttribute("fontId") ?? ""))
            {
                struckStyles.Add($"{index}");
            }
        }

        return struckStyles;
    }

    /// <summary>The attribute r:id, whose namespace differs between the strict and the usual form.</summary>
    private static string RelationOf(XmlReader sheet)
    {
        while (sheet.MoveToNextAttribute())
        {
            if (sheet.LocalName == "id")
            {
                return sheet.Value;
            }
        }

        return "";
    }

    /// <summary>Stops the reader at each element of that name, or at every element.</summary>
    private static IEnumerable<XmlReader> Elements(ZipArchive archive, string path, string? name)
    {
        using var part = Open(archive, path);
        while (part is not null && part.Read())
        {
            if (part.NodeType == XmlNodeType.Element && (name is null || part.LocalName == name))
            {
                yield return part;
            }
        }
    }

    private static XmlReader? Open(ZipArchive archive, string path)
    {
        var entry = archive.Entries.FirstOrDefault(entry =>
            entry.FullName.Replace('\\', '/').Equals(path, StringComparison.OrdinalIgnoreCase)
        );
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Prohibit,
            IgnoreWhitespace = true,
            CloseInput = true,
        };
        return entry is null ? null : XmlReader.Create(entry.Open(), settings);
    }
}
