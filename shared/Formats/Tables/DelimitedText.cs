using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace Lineweave.Formats.Tables;

/// <summary>CSV and its kin, with whichever delimiter splits the most rows.</summary>
internal static class DelimitedText
{
    private const int SampleLength = 64 << 10;
    private const int MostColumns = 16_384;

    // On a tie the earlier one wins: a comma is the most likely to be part of a name or a number.
    private static readonly char[] Delimiters = ['\t', ';', '|', ','];

    public static Sheet Sheet(string text, Place file)
    {
        var sample = text[..Math.Min(SampleLength, text.Length)];
        var delimiter =
            text is ['s', 'e', 'p', '=', var declared, '\r' or '\n', ..] && Delimiters.Contains(declared)
                ? declared
                : Delimiters.MaxBy(candidate => Records(sample, candidate).Count(record => record.Fields.Length > 1));
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            _ =
                line.Count(delimiter) > MostColumns
                    ? throw file.TooLarge($"A row has more than the limit of {MostColumns:N0} columns.")
                    : 0;
        }

        var sheet = new Sheet("", file, delimiter);
        foreach (var (line, fields, raw) in Records(text, delimiter))
        {
            // An open quote would swallow all the rows after it.
            if (raw.AsSpan().Count('"') % 2 == 1 && raw.AsSpan().Trim().ContainsAny('\r', '\n'))
            {
                throw (file with { Line = line }).Malformed("A quote that opens here is never closed.");
            }

            sheet.Add(line, Array.ConvertAll(fields, Tables.Sheet.TextCell));
        }

        return sheet;
    }

    private static IEnumerable<(int Line, string[] Fields, string Raw)> Records(string text, char delimiter)
    {
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = $"{delimiter}",
            BadDataFound = null,
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            WhiteSpaceChars = [' '],
        };
        using var parser = new CsvParser(new StringReader(text), settings);
        for (var line = 1; parser.Read(); line = parser.RawRow + 1)
        {
            yield return (line, parser.Record!, parser.RawRecord);
        }
    }
}
