using System.Diagnostics;

namespace Lineweave.Benchmarks.Service;

internal static class Timings
{
    public static async Task<(T Result, double Seconds)> OfAsync<T>(Func<Task<T>> work)
    {
        var started = Stopwatch.GetTimestamp();
        return (await work(), Stopwatch.GetElapsedTime(started).TotalSeconds);
    }

    public static double Percentile(this IReadOnlyCollection<double> seconds, int percent) =>
        seconds.Order().ElementAt(((seconds.Count * percent) + 99) / 100 - 1);

    /// <summary>The processor time of a server and of its children, living or not. Only Linux tells.</summary>
    public static double ProcessorSecondsOfFamily(int parent) =>
        !OperatingSystem.IsLinux()
            ? double.NaN
            : Directory
                .EnumerateDirectories("/proc")
                .Sum(folder =>
                {
                    const double TicksPerSecond = 100;
                    try
                    {
                        // After the name come the state and the parent, and then from the twelfth field on the four times.
                        var fields = int.TryParse(Path.GetFileName(folder), out var id)
                            ? File.ReadAllText($"{folder}/stat").Split(") ")[^1].Split(' ')
                            : null;
                        return fields is not null && (id == parent || fields[1] == $"{parent}")
                            ? fields[11..15].Sum(ticks => long.Parse(ticks, null)) / TicksPerSecond
                            : 0;
                    }
                    catch (IOException)
                    {
                        return 0;
                    }
                });
}
