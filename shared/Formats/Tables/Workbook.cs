using System.Globalization;
using System.IO.Compression;
using ExcelDataReader;
using Lineweave.Core.Model.Problems;
using Lineweave.Formats.Tables.Opening;

namespace Lineweave.Formats.Tables;

/// <summary>The sheets of an xlsx or xls file.</summary>
internal static class Workbook
{
    private const int MostSheets = 256;
    private const int MostParts = 10_000;
    private const int BufferBytes = 64 << 10;

    /// <summary>Empty cells cost no bytes, but they take time.</summary>
    private const long MostArea = 50_000_000;

    public static List<Sheet> Sheets(SourceFile file)
    {
        var place = new Place(file.Name);

        var bytes = file.Content.ToArray();

        // Asking for it registers the code pages, which the library needs from its first line.
        var western = TextDecoder.Western;
        try
        {
            var isZip = bytes[0] == 'P';
            if (isZip)
            {
                CheckUnpackedSize(bytes, place);
            }

            var settings = new ExcelReaderConfiguration { FallbackEncoding = western };
            using var reader = ExcelReaderFactory.CreateReader(new RationedStream(bytes), settings);
            if (reader.ResultsCount > MostSheets)
            {
                throw place.TooLarge($"The workbook has more than the limit of {MostSheets} sheets.");
            }

            var marks = isZip ? XlsxMarks.Of(bytes) : [];
            return ReadAll(reader, marks, place);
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

    private static List<Sheet> ReadAll(IExcelDataReader reader, Dictionary<string, SheetMarks> marks, Place file)
    {
        var sheets = new List<Sheet>();
        var area = 0L;
        do
        {
            area += (long)reader.RowCount * Math.Max(1, reader.FieldCount);
            if (area > MostArea)
            {
                throw file.TooLarge(
                    $"The sheets span more than the limit of {MostArea:N0} cells. Delete the unused rows and columns."
                );
            }

            var ownMarks = marks.GetValueOrDefault(reader.Name ?? "") ?? new SheetMarks();
            sheets.Add(ReadSheet(reader, ownMarks, file));
        } while (reader.NextResult());
        return sheets;
    }

    private static Sheet ReadSheet(IExcelDataReader reader, SheetMarks marks, Place file)
    {
        var name = reader.Name ?? "";
        var place = new Place($"{file}: sheet {Quote(name)}");
        var sheet = new Sheet(name, place) { IsHidden = reader.VisibleState is "hidden" or "veryhidden" };
        var formats = new NumberFormats();
        for (var line = 1; reader.Read(); line++)
        {
            var cells = new Cell[reader.FieldCount];
            for (var column = 0; column < cells.Length; column++)
            {
                cells[column] = marks.Applied(CellOf(reader, column, formats), line, column);
            }

            // Of an xls file, the library tells that a row is hidden only by its height.
            var isHidden = marks.IsKnown ? marks.HiddenLines.Contains(line) : reader.RowHeight == 0;
            sheet.Add(line, cells, isHidden);
        }

        MergedCells.FillDown(sheet, reader.MergeCells ?? []);
        return sheet;
    }

    private static Cell CellOf(IExcelDataReader reader, int column, NumberFormats formats)
    {
        var value = reader.GetValue(column);
        var text = Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";
        if (value is not (double or int))
        {
            return Sheet.TextCell(text);
        }

        return new Cell(text, IsNumber: true) { FormatText = formats.TextIn(reader.GetNumberFormatString(column)) };
    }

    /// <summary>Counts what really comes out, because the sizes that an archive declares may be false.</summary>
    private static void CheckUnpackedSize(byte[] bytes, Place place)
    {
        using var archive = new ZipArchive(new MemoryStream(bytes));
        if (archive.Entries.Count > MostParts)
        {
            throw place.TooLarge($"The workbook has more than the limit of {MostParts:N0} parts.");
        }

        var buffer = new byte[BufferBytes];
        var total = 0L;
        foreach (var entry in archive.Entries)
        {
            using var part = entry.Open();
            int count;
            do
            {
                count = part.Read(buffer);
                total += count;
                if (total > SizeLimits.InputBytes)
                {
                    throw place.TooLarge(
                        $"The workbook unpacks to more than the limit of {SizeLimits.InputBytes >> 20} MB."
                    );
                }
            } while (count > 0);
        }
    }

    /// <summary>
    /// Fails once it has been read many times over, which ends a walk round a damaged file's chain of sectors.
    /// </summary>
    private sealed class RationedStream(byte[] bytes) : MemoryStream(bytes, writable: false)
    {
        /// <summary>How many times over the file may be read. A sound one is read more than once, too.</summary>
        private const long MostPasses = 16;

        /// <summary>Keeps the ration of a small file from being tight.</summary>
        private const int SpareBytes = 1 << 20;

        private long bytesLeft = (MostPasses * bytes.Length) + SpareBytes;

        public override int Read(byte[] buffer, int offset, int count)
        {
            var read = base.Read(buffer, offset, count);

            // A read of nothing costs a byte, so that a loop at the end of the file ends too.
            bytesLeft -= read + 1;
            if (bytesLeft < 0)
            {
                throw new InvalidDataException();
            }

            return read;
        }
    }
}
