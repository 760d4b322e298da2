using static Lineweave.Core.Model.Problems.Wording;

namespace Lineweave.Cli.Terminal;

/// <summary>A design in a dozen lines, for a planner to read.</summary>
internal static class DesignSummary
{
    public static void Write(TextWriter output, ProblemSpec problem, Design design)
    {
        output.WriteLine(PlainText.Of($"{Headline.TitleOf(problem)}: {Headline.SizeOf(problem)}"));
        output.WriteLine();
        foreach (var (label, figure, remark) in Headline.Of(problem, design))
        {
            output.WriteLine(PlainText.Of($"  {label, -22}{figure, 12}  {remark}").TrimEnd());
        }

        output.WriteLine($"\n{PlainText.Of(design.Guarantee)}");
        if (design.Materials?.Total is var (terminals, oadms, transponders, regenerators, price))
        {
            var pieces =
                $"{Count(terminals, "end terminal")}, {Count(oadms, "OADM")}, {Count(transponders, "transponder")}, {Count(regenerators, "regenerator")}";
            output.WriteLine($"Materials: {pieces}{(price is null ? "" : $"; price {price:#,0.##}")}.");
        }

        if (design.Candidates.Count > 1)
        {
            output.WriteLine(PlainText.Of($"Candidates: {string.Join("; ", design.Candidates.Select(Describe))}."));
        }

        WriteUnserved(output, design);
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
            output.WriteLine(
                PlainText.Of($"  {Some([.. cause], entry => entry.Demand, 3)} ({cause.Key.Reason}): {cause.Key.Detail}")
            );
        }

        if (causes.Count > MostCauses)
        {
            output.WriteLine($"  The design's file lists {Count(causes.Count - MostCauses, "more cause")}.");
        }
    }

    private static string Describe(Candidate candidate) =>
        $"{candidate.Algorithm} {candidate.Cost:N0}{(candidate.BlockedUnits > 0 ? $" with {Count(candidate.BlockedUnits, "unit")} blocked" : "")}";
}
