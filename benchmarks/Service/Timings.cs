using System.Diagnostics;
using System.Globalization;

namespace Lineweave.Benchmarks.Service;

internal static class Timings
{
    // The fields of /proc/PID/stat that follow the name: the parent, and the times of the process and its children.
    private const int ParentField = 1;
    private static readonly Range TimeFields = 11..15;

    /// <summary>The unit of those times.</summary>
    private const double TicksPerSecond = 100;

    public static async Task<(T Result, double Seconds)> OfAsync<T>(Func<Task<T>> work)
    {
        var started = Stopwatch.GetTimestamp();
        var result = await work();
        return (result, Stopwatch.GetElapsedTime(started).TotalSeconds);
    }

    /// <summary>The smallest value that at least so many percent of the values do not exceed.</summary>
    public static double Percentile(this IReadOnlyCollection<double> values, int percent)
    {
        var rank = (int)Math.Ceiling(values.Count * percent / 100.0);
        return values.Order().ElementAt(rank - 1);
    }

    /// <summary>The processor time of a server and of its children, living or not. Only Linux tells.</summary>
    public static double ProcessorSecondsOfFamily(int parent)
    {
        if (!OperatingSystem.IsLinux())
        {
            return double.NaN;
        }

        var seconds = 0.0;
        foreach (var folder in Directory.EnumerateDirectories("/proc"))
        {
            if (!int.TryParse(Path.GetFileName(folder), out var id))
            {
                continue;
            }

            var fields = ReadStatFields(folder);
            if (fields is not null && (id == parent || fields[ParentField] == $"{parent}"))
            {
                var ticks = fields[TimeFields].Sum(field => long.Parse(field, CultureInfo.InvariantCulture));
                seconds += ticks / TicksPerSecond;
            }
        }

        return seconds;
    }

    /// <returns>The fields after the process's name, or null if the process has gone.</returns>
    private static string[]? ReadStatFields(string folder)
    {
        try
        {
            var afterName = File.ReadAllText($"{folder}/stat").Split(") ")[^1];
            return afterName.Split(' ');
        }
        catch (IOException)
        {
            return null;
        }
    }
}
