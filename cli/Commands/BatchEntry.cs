using Lineweave.Cli.Files;
using Lineweave.Cli.Terminal;
using Lineweave.Formats;

namespace Lineweave.Cli.Commands;

/// <summary>One file of a batch, and what has become of it.</summary>
internal sealed class BatchEntry(string path, OutputFile? output)
{
    private string[] figures = ["", "", "", "", ""];

    public static string[] Headings { get; } = ["problem", ">cost", ">bound", ">conversions", ">unserved", "result"];

    public string Path => path;

    public Problem? Problem { get; set; }

    public string? Job { get; set; }

    public int ExitCode { get; private set; }

    public string[] Row => [System.IO.Path.GetFileName(path), .. figures];

    public static List<BatchEntry> AllIn(string folder, string? outputFolder)
    {
        var files = Directory.Exists(folder)
            ? new DirectoryInfo(folder)
                .EnumerateFiles()
                .Where(file => !file.Name.StartsWith('.'))
                .Select(file => file.Name)
                .Order(StringComparer.Ordinal)
                .ToList()
            : throw new InvalidInputException(folder, "UNREADABLE_FILE", "There is no such folder.");
        if (files.Count == 0)
        {
            throw new InvalidInputException(folder, "UNREADABLE_FILE", "The folder has no files.");
        }

        if (outputFolder is not null)
        {
            Directory.CreateDirectory(outputFolder);
        }

        // Two files that differ only in their extensions keep them, so that neither design replaces the other.
        var stems = files.ToLookup(System.IO.Path.GetFileNameWithoutExtension, StringComparer.OrdinalIgnoreCase);
        var paths = files.ConvertAll(name => System.IO.Path.Combine(folder, name));
        return
        [
            .. files.Zip(paths, (name, path) =>
                new BatchEntry(
                    path,
                    outputFolder is null
                        ? null
                        : new OutputFile(
                            System.IO.Path.Combine(
                                outputFolder,
                                $"{(System.IO.Path.GetFileNameWithoutExtension(name) is var stem && stems[stem].Count() == 1 ? stem : name)}.json"
                            ),
                            paths
                        )
                )
            ),
        ];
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
            design.Optimal ? "optimal" : "designed",
        ];
        (Problem, ExitCode) = (null, design.Unserved.Count > 0 ? Cli.ExitCode.Unserved : Cli.ExitCode.Done);
    }

    /// <summary>Takes a step, and makes any refusal or failure this entry's result.</summary>
    public async Task TryAsync(Func<Task> step)
    {
        try
        {
            await step();
        }
        catch (InvalidInputException refusal)
        {
            FaultList.Write(Console.Error, "error: ", refusal.Faults);
            (figures[^1], ExitCode) = ($"refused: {refusal.Faults[0].Message}", Cli.ExitCode.BadInput);
        }
        catch (IOException failure)
        {
            (figures[^1], ExitCode) = (
                $"failed: {failure.Message}{(Job is null ? "" : $" ({Job})")}",
                Cli.ExitCode.Failure
            );
        }
    }
}
