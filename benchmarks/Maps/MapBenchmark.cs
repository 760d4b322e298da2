using System.CommandLine;
using System.Globalization;
using Lineweave.Benchmarks.Service;
using Lineweave.Processes;

namespace Lineweave.Benchmarks.Maps;

/// <summary>How the time to convert a route map grows with its size. Each run is a whole process.</summary>
internal static class MapBenchmark
{
    private const int Sites = 5_000;
    private const int Points = 500_000;
    private const int Shrinkage = 10;
    private const double MostRatio = 15;
    private const double MostMegabytes = 1_000;
    private const double MegabytesPerKibibyte = 1024 / 1e6;

    /// <summary>A map this small shows what starting the tool costs.</summary>
    private const int TinySites = 4;
    private const int TinyPoints = 40;

    public static Command Command()
    {
        var tool = new Argument<string>("TOOL") { Description = "The lineweave program." };
        var runs = Options.Number("--runs", 3, "Runs of each map, of which the middle time counts.");
        var command = new Command("maps", "Convert a large route map and one a tenth of its size.") { tool, runs };
        command.SetAction((parsed, _) => RunAsync(parsed.GetRequiredValue(tool), parsed.GetValue(runs)));
        return command;
    }

    private static async Task<int> RunAsync(string tool, int runs)
    {
        MadeUpMap[] maps = [new(TinySites, TinyPoints), new(Sites / Shrinkage, Points / Shrinkage), new(Sites, Points)];
        var folder = Directory.CreateTempSubdirectory("lineweave-maps-");
        try
        {
            var path = Path.Combine(folder.FullName, "map");
            var kmlPasses = await CompareAsync("KML", map => map.WriteKml(path), path);
            var geoJsonPasses = await CompareAsync("GeoJSON", map => map.WriteGeoJson(path), path);
            return kmlPasses && geoJsonPasses ? 0 : 1;
        }
        finally
        {
            folder.Delete(recursive: true);
        }

        async Task<bool> CompareAsync(string format, Action<MadeUpMap> write, string path)
        {
            var results = new List<Conversion>();
            foreach (var map in maps)
            {
                write(map);
                var result = await MeasureAsync(tool, path, map, runs);
                results.Add(result);
                Console.WriteLine(
                    $"{format}, {map.SiteCount:N0} sites, {map.PointCount:N0} points: "
                        + $"{result.Seconds:0.00} s, {result.Megabytes:0} MB"
                );
            }

            return Judge(format, tiny: results[0], small: results[1], large: results[2]);
        }
    }

    private static bool Judge(string format, Conversion tiny, Conversion small, Conversion large)
    {
        var ratio = large.Seconds / small.Seconds;
        var netRatio = (large.Seconds - tiny.Seconds) / (small.Seconds - tiny.Seconds);
        var passes = ratio <= MostRatio && large.Megabytes < MostMegabytes;
        Console.WriteLine(
            $"{format}: {ratio:0.0} times as long, or {netRatio:0.0} without the start. "
                + $"{(passes ? "Within" : "PAST")} the targets of {MostRatio} times and {MostMegabytes:N0} MB."
        );
        return passes;
    }

    private static async Task<Conversion> MeasureAsync(string tool, string path, MadeUpMap map, int runs)
    {
        var results = new List<Conversion>();
        for (var run = 0; run < runs; run++)
        {
            results.Add(await ConvertAsync(tool, path, map));
        }

        var middle = results.OrderBy(result => result.Seconds).ElementAt(runs / 2);
        return middle with { Megabytes = results.Max(result => result.Megabytes) };
    }

    /// <summary>GNU time has the peak memory of a process that has ended, which .NET has not.</summary>
    private static async Task<Conversion> ConvertAsync(string tool, string path, MadeUpMap map)
    {
        string[] arguments = ["-f", "%e %M", tool, "convert", path, "--output", $"{path}.json"];
        await using var child = new ChildProcess("/usr/bin/time", arguments);
        var exitCode = await child.WaitForExitAsync();
        var expected = $"Read {map.SiteCount:N0} nodes, {map.LinkCount:N0} links";
        var isRight = child.Log.Append(child.Output).Any(text => text.Contains(expected, StringComparison.Ordinal));
        if (exitCode != 0 || !isRight)
        {
            throw new InvalidOperationException($"Expected '{expected}' from {child}");
        }

        var figures = Array.ConvertAll(child.Log[^1].Split(' '), text =>
            double.Parse(text, CultureInfo.InvariantCulture)
        );
        return new Conversion(figures[0], figures[1] * MegabytesPerKibibyte);
    }

    private sealed record Conversion(double Seconds, double Megabytes);
}
