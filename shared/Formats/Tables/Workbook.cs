using System.Globalization;
using System.IO.Compression;
using ExcelDataReader;
using Lineweave.Core.Model.Problems;

namespace Lineweave.Formats.Tables;

/// <summary>The sheets of an xlsx or xls file.</summary>
internal static class Workbook
{
    private const int MostSheets = 256;
    private const int MostParts = 10_000;

    /// <summary>Empty cells cost no bytes, but they take time.</summary>
    private const long MostArea = 50_000_000;

    public static List<Sheet> Sheets(SourceFile file)
    {
        var place = new Place(file.Name);

        // Asking for it registers the code pages, which the library needs from its first line.
        var (bytes, western) = (file.Content.ToArray(), TextDecoder.Western);
        try
        {
            if (bytes[0] == 'P')
            {
                CheckUnpackedSize(bytes, place);
            }

            using var reader = ExcelReaderFactory.CreateReader(
                new RationedStream(bytes),
                new ExcelReaderConfiguration { FallbackEncoding = western }
            );
            return reader.ResultsCount > MostSheets
                ? throw place.TooLarge($"The workbook has more than the limit of {MostSheets} sheets.")
                : ReadAll(reader, place);
        }
        catch (ExcelDataReader.Exceptions.InvalidPasswordException)
        {
            throw place.Malformed("The workbook has a password. Save a copy without one.");
        }
        catch (Exception error) when (error is not InvalidInputException)
        {
            // The library meets a damaged file with exceptions of every kind.
            throw place.Malformed("The file is damaged, or is not an Excel workbook. Save it as xlsx or CSV.");
        }
    }

    private static List<Sheet> ReadAll(IExcelDataReader reader, Place file)
    {
        var (sheets, area) = (new List<Sheet>(), 0L);
        do
        {
            if ((area += (long)reader.RowCount * Math.Max(1, reader.FieldCount)) > MostArea)
            {
                throw file.TooLarge(
                    $"The sheets span more than the limit of {MostArea:N0} cells. Delete the unused rows and columns."
                );
            }

            var sheet = new Sheet(reader.Name ?? "", new Place($"{file}: sheet {Quote(reader.Name ?? "")}"));
            for (var line = 1; reader.Read(); line++)
            {
                sheet.Add(
                    line,
                    [.. Enumerable.Range(0, reader.FieldCount).Select(column => CellOf(reader.GetValue(column)))]
                );
            }

            sheets.Add(sheet);
        } while (reader.NextResult());
        return sheets;
    }

    private static Cell CellOf(object? value) =>
        value is double or int
            ? new Cell(Convert.ToString(value, CultureInfo.InvariantCulture)!, IsNumber: true)
            : Sheet.TextCell(Convert.ToString(value, CultureInfo.InvariantCulture) ?? "");

    /// <summary>Counts what really comes out, because the sizes that an archive declares may be false.</summary>
    private static void CheckUnpackedSize(byte[] bytes, Place place)
    {
        using var archive = new ZipArchive(new MemoryStream(bytes));
        var (buffer, total) = (new byte[1 << 16], 0L);
        foreach (
            var entry in archive.Entries.Count > MostParts
                ? throw place.TooLarge($"The workbook has more than the limit of {MostParts:N0} parts.")
                : archive.Entries
        )
        {
            using var part = entry.Open();
            for (int count; (count = part.Read(buffer)) > 0; )
            {
                _ =
                    (total += count) > SizeLimits.InputBytes
                        ? throw place.TooLarge(
                            $"The workbook unpacks to more than the limit of {SizeLimits.InputBytes >> 20} MB."
                        )
                        : 0;
            }
        }
    }

    /// <summary>Fails once it has been read many times over, which ends a walk round a damaged file's chain of sectors.</summary>
    private sealed class RationedStream(byte[] bytes) : MemoryStream(bytes, writable: false)
    {
        private long left = (16L * bytes.Length) + (1 << 20);

        public override int Read(byte[] buffer, int offset, int count)
        {
            var read = base.Read(buffer, offset, count);
            return (left -= read + 1) < 0 ? throw new InvalidDataException() : read;
        }
    }
}
