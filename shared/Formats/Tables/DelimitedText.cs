using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace Lineweave.Formats.Tables;

/// <summary>CSV and its kin, with whichever delimiter splits the most rows.</summary>
internal static class DelimitedText
{
    /// <summary>How many characters are tried with each delimiter.</summary>
    private const int SampleLength = 64 << 10;

    /// <summary>As many as an Excel sheet has.</summary>
    private const int MostColumns = 16_384;

    // On a tie the earlier one wins: a comma is the most likely to be part of a name or a number.
    private static readonly char[] Delimiters = ['\t', ';', '|', ','];

    public static Sheet Sheet(string text, Place file)
    {
        var delimiter = DelimiterOf(text);
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            if (line.Count(delimiter) > MostColumns)
            {
                throw file.TooLarge($"A row has more than the limit of {MostColumns:N0} columns.");
            }
        }

        var sheet = new Sheet("", file, delimiter);
        foreach (var record in Records(text, delimiter))
        {
            if (SwallowsRows(record.Raw))
            {
                throw file.AtLine(record.Line).Malformed("A quote that opens here is never closed.");
            }

            var cells = Array.ConvertAll(record.Fields, Tables.Sheet.TextCell);
            sheet.Add(record.Line, cells, lastLine: record.LastLine);
        }

        return sheet;
    }

    private static char DelimiterOf(string text)
    {
        // Excel's way to declare it.
        if (text is ['s', 'e', 'p', '=', var declared, '\r' or '\n', ..] && Delimiters.Contains(declared))
        {
            return declared;
        }

        var sample = text[..Math.Min(SampleLength, text.Length)];
        return Delimiters.MaxBy(candidate => Records(sample, candidate).Count(record => record.Fields.Length > 1));
    }

    /// <summary>An open quote takes all the rows after it into its record.</summary>
    private static bool SwallowsRows(ReadOnlySpan<char> record)
    {
        var hasOpenQuote = record.Count('"') % 2 == 1;
        return hasOpenQuote && record.Trim().ContainsAny('\r', '\n');
    }

    private static IEnumerable<Record> Records(string text, char delimiter)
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
        var line = 1;
        while (parser.Read())
        {
            yield return new Record(line, parser.RawRow, parser.Record!, parser.RawRecord);
            line = parser.RawRow + 1;
        }
    }

    private readonly record struct Record(int Line, int LastLine, string[] Fields, string Raw);
}
