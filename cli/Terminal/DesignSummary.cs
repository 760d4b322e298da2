using static Lineweave.Core.Model.Problems.Wording;

namespace Lineweave.Cli.Terminal;

/// <summary>A design in a dozen lines, for a planner to read.</summary>
internal static class DesignSummary
{
    // The columns of the headline figures, in characters.
    private const int LabelWidth = 22;
    private const int FigureWidth = 12;

    // How much is said about unserved demands. The design's file has the rest.
    private const int MostCauses = 10;
    private const int MostDemandsPerCause = 3;

    public static void Write(TextWriter output, ProblemSpec problem, Design design)
    {
        output.WriteLine(PlainText.Of($"{Headline.TitleOf(problem)}: {Headline.SizeOf(problem)}"));
        output.WriteLine();
        foreach (var (label, figure, remark) in Headline.Of(problem, design))
        {
            output.WriteLine(PlainText.Of($"  {label, -LabelWidth}{figure, FigureWidth}  {remark}").TrimEnd());
        }

        output.WriteLine($"\n{PlainText.Of(design.Guarantee)}");
        if (design.CutShort)
        {
            output.WriteLine(Headline.CutShort);
        }

        if (design.Materials?.Total is { } equipment)
        {
            output.WriteLine($"Materials: {Describe(equipment)}.");
        }

        if (design.Candidates.Count > 1)
        {
            var candidates = string.Join("; ", design.Candidates.Select(Describe));
            output.WriteLine(PlainText.Of($"Candidates: {candidates}."));
        }

        WriteUnserved(output, design);
    }

    private static void WriteUnserved(TextWriter output, Design design)
    {
        var causes = design.Unserved.GroupBy(entry => (entry.Reason, entry.Detail)).ToList();
        if (causes.Count > 0)
        {
            output.WriteLine($"\nUnserved: {Count(design.Unserved.Sum(entry => entry.Units), "unit")}");
        }

        foreach (var cause in causes.Take(MostCauses))
        {
            var demands = Some([.. cause], entry => entry.Demand, MostDemandsPerCause);
            output.WriteLine(PlainText.Of($"  {demands} ({cause.Key.Reason}): {cause.Key.Detail}"));
        }

        if (causes.Count > MostCauses)
        {
            output.WriteLine($"  The design's file lists {Count(causes.Count - MostCauses, "more cause")}.");
        }
    }

    private static string Describe(Equipment equipment)
    {
        var pieces = string.Join(
            ", ",
            Count(equipment.EndTerminals, "end terminal"),
            Count(equipment.Oadms, "OADM"),
            Count(equipment.Transponders, "transponder"),
            Count(equipment.Regenerators, "regenerator")
        );
        return equipment.Price is { } price ? $"{pieces}; price {price:#,0.##}" : pieces;
    }

    private static string Describe(Candidate candidate)
    {
        var blocked = candidate.BlockedUnits > 0 ? $" with {Count(candidate.BlockedUnits, "unit")} blocked" : "";
        return $"{candidate.Algorithm} {candidate.Cost:N0}{blocked}";
    }
}
