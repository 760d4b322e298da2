using System.IO.Compression;
using System.Text;
using System.Xml.Linq;
using ExcelDataReader;

namespace Lineweave.Cli.Tests.Support;

/// <summary>Reads an xlsx file with a library other than the one that wrote it.</summary>
internal static class Workbook
{
    public static List<XElement> FormulasOf(string path)
    {
        using var parts = ZipFile.OpenRead(path);
        var elements = parts.Entries.SelectMany(part => XDocument.Load(part.Open()).Descendants());
        return [.. elements.Where(element => element.Name.LocalName == "f")];
    }

    public static OrderedDictionary<string, List<object[]>> SheetsOf(string path)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var book = ExcelReaderFactory.CreateReader(File.OpenRead(path));
        var sheets = new OrderedDictionary<string, List<object[]>>();
        do
        {
            var rows = new List<object[]>();
            while (book.Read())
            {
                rows.Add([.. Enumerable.Range(0, book.FieldCount).Select(book.GetValue)]);
            }

            sheets[book.Name] = rows;
        } while (book.NextResult());
        return sheets;
    }
}
