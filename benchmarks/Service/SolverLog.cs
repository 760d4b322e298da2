using System.Globalization;
using System.Text.RegularExpressions;
using Lineweave.Processes;

namespace Lineweave.Benchmarks.Service;

/// <summary>What workers say that they have solved. Unlike their metrics, a log outlives a killed process.</summary>
internal sealed partial record SolverLog(int Solves, double Seconds)
{
    public static SolverLog Of(IEnumerable<ServiceProcess> workers)
    {
        var solves = workers
            .SelectMany(worker => worker.WholeLog)
            .Select(line => Solved().Match(line))
            .Where(match => match.Success)
            .ToList();
        var milliseconds = solves.Sum(match => long.Parse(match.Groups["time"].Value, CultureInfo.InvariantCulture));
        return new SolverLog(solves.Count, milliseconds / 1_000.0);
    }

    [GeneratedRegex(@"Solved subproblem \S+ in (?<time>\d+) ms")]
    private static partial Regex Solved();
}
