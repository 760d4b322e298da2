using Lineweave.Cli.Files;
using Lineweave.Cli.Terminal;
using Lineweave.Formats;
using static Lineweave.Core.Model.Problems.Wording;

namespace Lineweave.Cli.Commands;

/// <summary>One file of a batch, and what has become of it.</summary>
internal sealed class BatchEntry(string path, OutputFile? output)
{
    private string[] figures = ["", "", "", ""];
    private string result = "";

    public static string[] Headings { get; } = ["problem", ">cost", ">bound", ">conversions", ">unserved", "result"];

    public string Path => path;

    public Problem? Problem { get; set; }

    public string? Job { get; set; }

    public int ExitCode { get; private set; }

    public string[] Row => [System.IO.Path.GetFileName(path), .. figures, result];

    public static List<BatchEntry> AllIn(string folder, string? outputFolder)
    {
        var names = FileNamesIn(folder);
        if (outputFolder is not null)
        {
            Directory.CreateDirectory(outputFolder);
        }

        // Two files that differ only in their extensions keep them, so that neither design replaces the other.
        var byStem = names.ToLookup(System.IO.Path.GetFileNameWithoutExtension, StringComparer.OrdinalIgnoreCase);
        var paths = names.ConvertAll(name => System.IO.Path.Combine(folder, name));
        return [.. paths.Zip(names, (path, name) => new BatchEntry(path, OutputFor(name)))];

        OutputFile? OutputFor(string name)
        {
            if (outputFolder is null)
            {
                return null;
            }

            var stem = System.IO.Path.GetFileNameWithoutExtension(name);
            var designName = byStem[stem].Count() == 1 ? stem : name;
            return new OutputFile(System.IO.Path.Combine(outputFolder, $"{designName}.json"), inputs: paths);
        }
    }

    public void Finish(Design design)
    {
        output?.Write(stream => DesignJson.Write(design, stream));
        figures =
        [
            $"{design.Cost:N0}",
            $"{design.LowerBound:N0}",
            $"{design.Summary?.Conversions:N0}",
            $"{design.Summary?.UnservedUnits:N0}",
        ];
        result = design switch
        {
            { Optimal: true } => "optimal",
            { CutShort: true } => "cut short",
            _ => "designed",
        };
        if (design.Unprotected.Count > 0)
        {
            result += $", {Count(design.Unprotected.Sum(entry => entry.Units), "unit")} unprotected";
        }

        ExitCode = Cli.ExitCode.Of(design);
        Problem = null;
    }

    /// <summary>Takes a step, and makes any refusal or failure this entry's result.</summary>
    public void Try(Action step)
    {
        try
        {
            step();
        }
        catch (InvalidInputException refusal)
        {
            Refuse(refusal);
        }
        catch (IOException failure)
        {
            Fail(failure);
        }
    }

    /// <inheritdoc cref="Try"/>
    public async Task TryAsync(Func<Task> step)
    {
        try
        {
            await step();
        }
        catch (InvalidInputException refusal)
        {
            Refuse(refusal);
        }
        catch (IOException failure)
        {
            Fail(failure);
        }
    }

    private static List<string> FileNamesIn(string folder)
    {
        if (!Directory.Exists(folder))
        {
            throw new InvalidInputException(folder, "UNREADABLE_FILE", "There is no such folder.");
        }

        var names = new DirectoryInfo(folder)
            .EnumerateFiles()
            .Select(file => file.Name)
            .Where(name => !name.StartsWith('.'))
            .Order(StringComparer.Ordinal)
            .ToList();
        if (names.Count == 0)
        {
            throw new InvalidInputException(folder, "UNREADABLE_FILE", "The folder has no files.");
        }

        return names;
    }

    private void Refuse(InvalidInputException refusal)
    {
        FaultList.Write(Console.Error, "error: ", refusal.Faults);
        result = $"refused: {refusal.Faults[0].Message}";
        ExitCode = Cli.ExitCode.BadInput;
    }

    private void Fail(IOException failure)
    {
        var jobNote = Job is null ? "" : $" ({Job})";
        result = $"failed: {failure.Message}{jobNote}";
        ExitCode = Cli.ExitCode.Failure;
    }
}
