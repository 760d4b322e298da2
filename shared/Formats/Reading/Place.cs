namespace Lineweave.Formats.Reading;

/// <summary>
/// Where something stands: a file or one of its sheets, a line from 1, and in a table a column from 0.
/// </summary>
internal readonly record struct Place(string File, int Line = 0, int Column = -1)
{
    private const int AlphabetLength = 26;

    /// <summary>A sheet's last column is XFD.</summary>
    private const int MostLetters = 3;

    /// <summary>The table was turned: its lines are the file's columns, and its columns the file's lines.</summary>
    public bool IsTurned { get; init; }

    public Place AtLine(int line) => this with { Line = line };

    public Place In(int column) => this with { Column = column };

    /// <summary>For a fault after which nothing more can be read.</summary>
    public InvalidInputException Malformed(string message) => new(ToString(), "MALFORMED_FILE", message);

    public InvalidInputException TooLarge(string message) => new(ToString(), "TOO_LARGE", message);

    public override string ToString()
    {
        if (Line == 0)
        {
            return File;
        }

        if (IsTurned)
        {
            var letters = Letters(Line - 1);
            return Column < 0 ? $"{File}: column {letters}" : $"{File}: cell {letters}{Column + 1}";
        }

        return Column < 0 ? $"{File}: line {Line}" : $"{File}: cell {Letters(Column)}{Line}";
    }

    /// <summary>The column that capitals such as "AB" name. Null for any other text.</summary>
    public static int? ColumnOf(ReadOnlySpan<char> letters)
    {
        if (letters.Length is 0 or > MostLetters || letters.ContainsAnyExceptInRange('A', 'Z'))
        {
            return null;
        }

        var number = 0;
        foreach (var letter in letters)
        {
            number = (number * AlphabetLength) + (letter - 'A' + 1);
        }

        return number - 1;
    }

    /// <summary>A column as spreadsheets name it: A to Z, then AA.</summary>
    public static string Letters(int column)
    {
        var leading = column < AlphabetLength ? "" : Letters((column / AlphabetLength) - 1);
        var last = (char)('A' + (column % AlphabetLength));
        return leading + last;
    }
}
