namespace Lineweave.Formats.Reading;

/// <summary>Where something stands: a file or one of its sheets, a line from 1, and in a table a column from 0.</summary>
internal readonly record struct Place(string File, int Line = 0, int Column = -1)
{
    public Place In(int column) => this with { Column = column };

    /// <summary>For a fault after which nothing more can be read.</summary>
    public InvalidInputException Malformed(string message) => new(ToString(), "MALFORMED_FILE", message);

    public InvalidInputException TooLarge(string message) => new(ToString(), "TOO_LARGE", message);

    public override string ToString() =>
        Line == 0 ? File
        : Column < 0 ? $"{File}: line {Line}"
        : $"{File}: cell {Letters(Column)}{Line}";

    private static string Letters(int column) =>
        (column < 26 ? "" : Letters((column / 26) - 1)) + (char)('A' + (column % 26));
}
