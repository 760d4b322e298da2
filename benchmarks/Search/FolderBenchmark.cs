using System.CommandLine;
using System.Diagnostics;
using System.Globalization;
using System.Text.Json;

namespace Lineweave.Benchmarks.Search;

/// <summary>Runs the published tool on every problem of a folder, a whole process for each.</summary>
internal static class FolderBenchmark
{
    public static Command Command()
    {
        var tool = new Argument<FileInfo>("TOOL")
        {
            Description = "The published lineweave program.",
        }.AcceptExistingOnly();
        var folder = new Argument<DirectoryInfo>("FOLDER")
        {
            Description = "Problems as JSON, also in subfolders.",
        }.AcceptExistingOnly();
        var options = new Argument<string[]>("OPTIONS")
        {
            Description = "After --, options for solve.",
            Arity = ArgumentArity.ZeroOrMore,
        };
        var targets = new Option<FileInfo>("--targets")
        {
            Description = "A TSV file with the columns family (the folder), name and best_known.",
        }.AcceptExistingOnly();
        var command = new Command("folder", "Solve every problem in a folder, and print cost, bound, time and memory.")
        {
            tool,
            folder,
            options,
            targets,
        };
        command.SetAction(parsed =>
            Run(
                parsed.GetRequiredValue(tool),
                parsed.GetRequiredValue(folder),
                parsed.GetValue(options) ?? [],
                ReadTargets(parsed.GetValue(targets))
            )
        );
        return command;
    }

    private static int Run(FileInfo tool, DirectoryInfo folder, string[] options, Dictionary<string, double> targets)
    {
        var (results, failed) = (new List<(Result Result, double? Gap)>(), 0);
        Console.WriteLine($"{"problem", -32}{"cost", 14}{"bound", 14}{"gap %", 8}{"seconds", 9}{"MB", 7}");
        foreach (
            var file in folder
                .EnumerateFiles("*.json", SearchOption.AllDirectories)
                .OrderBy(file => file.FullName, StringComparer.Ordinal)
        )
        {
            var name = $"{file.Directory!.Name}/{Path.GetFileNameWithoutExtension(file.Name)}";
            if (Solve(tool, file, options) is not { } result)
            {
                Console.WriteLine($"{name, -32}{"failed", 14}");
                failed++;
                continue;
            }

            double? gap = targets.TryGetValue(name, out var best) ? 100 * ((result.Cost / best) - 1) : null;
            results.Add((result, gap));
            Console.WriteLine(
                $"{name, -32}{result.Cost, 14}{result.Bound, 14}{gap, 8:0.00}{result.Seconds, 9:0.00}{result.PeakBytes >> 20, 7}"
            );
        }

        Console.WriteLine(
            $"{results.Count} solved, {failed} failed, {results.Count(entry => entry.Result.Cost == entry.Result.Bound)} proven; "
                + $"mean gap {results.Average(entry => entry.Gap):0.00}%, worst {results.Max(entry => entry.Gap):0.00}%"
        );
        return failed > 0 ? 1 : 0;
    }

    private static Result? Solve(FileInfo tool, FileInfo problem, string[] options)
    {
        var output = Path.Combine(Path.GetTempPath(), $"lineweave-{Guid.NewGuid():N}.json");
        var watch = Stopwatch.StartNew();
        using var process = Process.Start(
            new ProcessStartInfo(tool.FullName, ["solve", problem.FullName, "--output", output, .. options])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        var peak = 0L;
        while (!process.WaitForExit(50))
        {
            peak = Math.Max(peak, PeakOf(process));
        }

        var seconds = watch.Elapsed.TotalSeconds;
        using var design = new FileStream(
            output,
            FileMode.OpenOrCreate,
            FileAccess.Read,
            FileShare.Read,
            1 << 16,
            FileOptions.DeleteOnClose
        );
        return
            process.ExitCode is 0 or 3
            && JsonSerializer.Deserialize<Figures>(design, JsonSerializerOptions.Web) is { } figures
            ? new Result(figures.Cost, figures.LowerBound, seconds, peak)
            : null;
    }

    /// <summary>Nothing once the process has gone.</summary>
    private static long PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            return 0;
        }
    }

    private static Dictionary<string, double> ReadTargets(FileInfo? file)
    {
        var rows = file is null ? [] : File.ReadAllLines(file.FullName).Select(line => line.Split('\t')).ToList();
        string Cell(string[] row, string column) => row[Array.IndexOf(rows[0], column)];
        return rows.Skip(1)
            .ToDictionary(
                row => $"{Cell(row, "family")}/{Cell(row, "name")}",
                row => double.Parse(Cell(row, "best_known"), CultureInfo.InvariantCulture)
            );
    }

    private sealed record Figures(long Cost, long LowerBound);

    private sealed record Result(long Cost, long Bound, double Seconds, long PeakBytes);
}
