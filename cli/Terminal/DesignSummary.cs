using static Lineweave.Core.Wording;

namespace Lineweave.Cli.Terminal;

/// <summary>A design in a dozen lines, for a planner to read.</summary>
internal static class DesignSummary
{
    /// <summary>Without the problem, as for a job that another command started, it says a little less.</summary>
    public static void Write(TextWriter output, string title, ProblemSpec? problem, Design design)
    {
        var summary = design.Summary ?? new Summary();
        var size = problem is null ? "" : $"{Count(problem.Nodes.Count, "node")}, {Count(problem.Links.Count, "link")}, {Count(problem.Demands.Count, "demand")}, ";
        output.WriteLine(PlainText.Of($"{title}: {size}{Count(summary.CarriedUnits + summary.UnservedUnits, "unit")}"));
        output.WriteLine();
        foreach (var (label, figure, remark) in Rows(problem ?? new ProblemSpec(), design, summary))
        {
            output.WriteLine(PlainText.Of($"  {label,-22}{figure,12}  {remark}").TrimEnd());
        }

        output.WriteLine($"\n{PlainText.Of(design.Guarantee)}");
        if (design.Materials?.Total is var (terminals, oadms, transponders, regenerators, price))
        {
            var pieces = $"{Count(terminals, "end terminal")}, {Count(oadms, "OADM")}, {Count(transponders, "transponder")}, {Count(regenerators, "regenerator")}";
            output.WriteLine($"Materials: {pieces}{(price is null ? "" : $"; price {price:#,0.##}")}.");
        }

        if (design.Candidates.Count > 1)
        {
            output.WriteLine(PlainText.Of($"Candidates: {string.Join("; ", design.Candidates.Select(Describe))}."));
        }

        WriteUnserved(output, design);
    }

    private static IEnumerable<(string Label, string Figure, string Remark)> Rows(ProblemSpec problem, Design design, Summary summary)
    {
        yield return ("Sections (cost)", $"{design.Cost:N0}", $"found by {design.Algorithm}");
        yield return ("O-E-O conversions", $"{summary.Conversions:N0}", "");
        yield return ("Line systems", $"{design.LineSystems.Count:N0}", problem.LineSystems.Count > 0 ? $"{problem.LineSystems.Count:N0} installed" : "");
        yield return ("Lower bound", $"{design.LowerBound:N0}", design.Optimal ? "proven optimal" : $"gap {Percent(design.Cost - design.LowerBound, design.Cost)}");
        if (summary.LongestSectionKm > 0)
        {
            yield return ("Longest section", $"{summary.LongestSectionKm:N0} km", problem.Limits.ReachKm is { } reach ? $"reach {reach:N0} km" : "");
        }

        yield return ("Peak wavelength load", $"{summary.PeakWavelengths:N0}", problem.Limits.WavelengthsPerFiber is { } capacity ? $"a fibre holds {capacity:N0}" : "");
        if (design.Unserved.Any(entry => entry.Reason == "capacity"))
        {
            // The two baselines carry every unit, so they are no yardstick for a design that cannot.
            yield break;
        }

        if (summary.NoBypassCost is { } noBypass)
        {
            yield return ("With no optical bypass", $"{noBypass:N0}", Saving(design.Cost, noBypass));
        }

        if (summary.ShortestPathCost is { } shortest)
        {
            yield return ("On shortest paths", $"{shortest:N0}", Saving(design.Cost, shortest));
        }
    }

    private static void WriteUnserved(TextWriter output, Design design)
    {
        const int MostCauses = 10;
        var causes = design.Unserved.GroupBy(entry => (entry.Reason, entry.Detail)).ToList();
        if (causes.Count > 0)
        {
            output.WriteLine($"\nUnserved: {Count(design.Unserved.Sum(entry => entry.Units), "unit")}");
        }

        foreach (var cause in causes.Take(MostCauses))
        {
            output.WriteLine(PlainText.Of($"  {Some([.. cause], entry => entry.Demand, 3)} ({cause.Key.Reason}): {cause.Key.Detail}"));
        }

        if (causes.Count > MostCauses)
        {
            output.WriteLine($"  The design's file lists {Count(causes.Count - MostCauses, "more cause")}.");
        }
    }

    private static string Describe(Candidate candidate) =>
        $"{candidate.Algorithm} {candidate.Cost:N0}{(candidate.BlockedUnits > 0 ? $" with {Count(candidate.BlockedUnits, "unit")} blocked" : "")}";

    private static string Saving(long cost, long baseline) =>
        cost <= baseline ? $"this design saves {Percent(baseline - cost, baseline)}" : $"this design costs {Percent(cost - baseline, baseline)} more";

    private static string Percent(long part, long whole) => part > 0 && part * 2000.0 < whole ? "under 0.1%" : $"{100.0 * part / Math.Max(1, whole):0.0}%";
}
