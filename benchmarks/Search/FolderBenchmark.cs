using System.CommandLine;
using System.Diagnostics;
using System.Globalization;
using System.Text.Json;

namespace Lineweave.Benchmarks.Search;

/// <summary>Runs the published tool on every problem of a folder, a whole process for each.</summary>
internal static class FolderBenchmark
{
    // The exit codes of solve that come with a design.
    private const int Solved = 0;
    private const int SolvedInPart = 3;

    private const int ReadBufferBytes = 1 << 16;

    /// <summary>A process's memory can be read only while it runs, so it is read this often.</summary>
    private static readonly TimeSpan MemoryInterval = TimeSpan.FromMilliseconds(50);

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
        var files = folder
            .EnumerateFiles("*.json", SearchOption.AllDirectories)
            .OrderBy(file => file.FullName, StringComparer.Ordinal);
        var results = new List<Result>();
        var gaps = new List<double?>();
        var failed = 0;
        Console.WriteLine($"{"problem", -32}{"cost", 14}{"bound", 14}{"gap %", 8}{"seconds", 9}{"MB", 7}");
        foreach (var file in files)
        {
            var name = $"{file.Directory!.Name}/{Path.GetFileNameWithoutExtension(file.Name)}";
            var result = Solve(tool, file, options);
            if (result is null)
            {
                Console.WriteLine($"{name, -32}{"failed", 14}");
                failed++;
                continue;
            }

            double? gap = targets.TryGetValue(name, out var best) ? 100 * ((result.Cost / best) - 1) : null;
            results.Add(result);
            gaps.Add(gap);
            var megabytes = result.PeakBytes >> 20;
            Console.WriteLine(
                $"{name, -32}{result.Cost, 14}{result.Bound, 14}{gap, 8:0.00}{result.Seconds, 9:0.00}{megabytes, 7}"
            );
        }

        var proven = results.Count(result => result.Cost == result.Bound);
        Console.WriteLine(
            $"{results.Count} solved, {failed} failed, {proven} proven; "
                + $"mean gap {gaps.Average():0.00}%, worst {gaps.Max():0.00}%"
        );
        return failed > 0 ? 1 : 0;
    }

    private static Result? Solve(FileInfo tool, FileInfo problem, string[] options)
    {
        var output = Path.Combine(Path.GetTempPath(), $"lineweave-{Guid.NewGuid():N}.json");
        var start = new ProcessStartInfo(tool.FullName, ["solve", problem.FullName, "--output", output, .. options])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var watch = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        var peak = 0L;
        while (!process.WaitForExit(MemoryInterval))
        {
            peak = Math.Max(peak, PeakOf(process));
        }

        var seconds = watch.Elapsed.TotalSeconds;
        using var design = new FileStream(
            output,
            FileMode.OpenOrCreate,
            FileAccess.Read,
            FileShare.Read,
            ReadBufferBytes,
            FileOptions.DeleteOnClose
        );
        if (process.ExitCode is not (Solved or SolvedInPart))
        {
            return null;
        }

        var figures = JsonSerializer.Deserialize<Figures>(design, JsonSerializerOptions.Web);
        return figures is null ? null : new Result(figures.Cost, figures.LowerBound, seconds, peak);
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
        if (file is null)
        {
            return [];
        }

        var rows = File.ReadAllLines(file.FullName).Select(line => line.Split('\t')).ToList();
        var targets = new Dictionary<string, double>();
        foreach (var row in rows.Skip(1))
        {
            var name = $"{Cell(row, "family")}/{Cell(row, "name")}";
            targets.Add(name, double.Parse(Cell(row, "best_known"), CultureInfo.InvariantCulture));
        }

        return targets;

        string Cell(string[] row, string column) => row[Array.IndexOf(rows[0], column)];
    }

    private sealed record Figures(long Cost, long LowerBound);

    private sealed record Result(long Cost, long Bound, double Seconds, long PeakBytes);
}
