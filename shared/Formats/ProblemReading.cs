namespace Lineweave.Formats;

/// <summary>A problem, and what reading its files has to tell the user.</summary>
/// <param name="Problem">It is valid.</param>
/// <param name="Notes">One for each kind of thing that was merged, dropped, estimated or ignored.</param>
internal sealed record ProblemReading(Problem Problem, IReadOnlyList<string> Notes)
{
    /// <summary>For each file, a line with its name, its format, and the sheets, columns and units taken.</summary>
    public IReadOnlyList<string> Readings { get; init; } = [];

    /// <summary>Lineweave's own form leaves nothing to choose, and so has no line.</summary>
    public static List<string> ReadingsOf(params FileContents?[] files)
    {
        var lines = new List<string>();
        foreach (var file in files.OfType<FileContents>().Where(file => file.Whole is null))
        {
            var phrases = file.Reading.Prepend(file.Format).Where(phrase => phrase.Length > 0).Distinct().ToList();
            if (phrases.Count > 0)
            {
                lines.Add($"{file.Place}: {string.Join("; ", phrases)}");
            }
        }

        return lines;
    }
}
