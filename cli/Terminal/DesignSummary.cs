using Lineweave.Reports.Growing;
using static Lineweave.Core.Model.Problems.Wording;

namespace Lineweave.Cli.Terminal;

/// <summary>A design in a dozen lines, for a planner to read.</summary>
internal static class DesignSummary
{
    // The columns of the headline figures, in characters.
    private const int LabelWidth = 22;
    private const int FigureWidth = 12;

    // How much is said about unserved or unprotected demands. The design's file has the rest.
    private const int MostCauses = 10;
    private const int MostDemandsPerCause = 3;

    public static void Write(TextWriter output, ProblemSpec problem, Design design)
    {
        output.WriteLine(PlainText.Of($"{Headline.TitleOf(problem)}: {Headline.SizeOf(problem)}"));
        output.WriteLine();
        var spending = Spending.Of(problem, design);
        var figures = Headline.Of(problem, design).ToList();

        // A price may run to many digits.
        var width = spending is null
            ? FigureWidth
            : Math.Max(FigureWidth, figures.Max(figure => figure.Value.Length) + 1);
        WriteFigures(output, figures, width);

        output.WriteLine($"\n{PlainText.Of(design.Guarantee)}");
        if (design.CutShort)
        {
            output.WriteLine(Headline.CutShort);
        }

        if (design.Materials?.Total is { } equipment)
        {
            output.WriteLine($"Materials: {Describe(equipment)}.");
        }

        foreach (var sentence in SpendingSummary.Of(problem, design, spending))
        {
            output.WriteLine(PlainText.Of(sentence));
        }

        if (design.Candidates.Count > 1)
        {
            var candidates = string.Join("; ", design.Candidates.Select(Describe));
            output.WriteLine(PlainText.Of($"Candidates: {candidates}."));
        }

        if (Growth.Of(problem, design) is { } growth)
        {
            WriteWorkOrder(output, growth, width);
        }

        WriteShortfalls(output, "Unserved", [.. design.Unserved.Select(ShortfallOf)]);
        WriteShortfalls(output, "Unprotected", [.. design.Unprotected.Select(ShortfallOf)]);
    }

    private static void WriteFigures(TextWriter output, IEnumerable<Figure> figures, int width)
    {
        foreach (var (label, figure, remark) in figures)
        {
            output.WriteLine(PlainText.Of($"  {label, -LabelWidth}{figure.PadLeft(width)}  {remark}").TrimEnd());
        }
    }

    private static void WriteWorkOrder(TextWriter output, Growth growth, int width)
    {
        output.WriteLine("\nWork order");
        WriteFigures(output, GrowthFigures.Of(growth), width);
        foreach (var sentence in GrowthFigures.SentencesOf(growth))
        {
            output.WriteLine($"  {sentence}");
        }
    }

    private static Shortfall ShortfallOf(Unserved entry) => new(entry.Demand, entry.Units, entry.Reason, entry.Detail);

    private static Shortfall ShortfallOf(Unprotected entry) =>
        new(entry.Demand, entry.Units, entry.Reason, entry.Detail);

    private static void WriteShortfalls(TextWriter output, string heading, List<Shortfall> shortfalls)
    {
        var causes = shortfalls.GroupBy(entry => (entry.Reason, entry.Detail)).ToList();
        if (causes.Count > 0)
        {
            output.WriteLine($"\n{heading}: {Count(shortfalls.Sum(entry => entry.Units), "unit")}");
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
        if (equipment.Amplifiers is { } amplifiers)
        {
            pieces += $", {Count(amplifiers, "amplifier")}";
        }

        if (equipment.FiberKm is > 0 and var km)
        {
            pieces += $", {km:N0} km of lit fibre";
        }

        return equipment.Price is { } price ? $"{pieces}; price {Money.Text(price)}" : pieces;
    }

    private static string Describe(Candidate candidate)
    {
        var lacks = new List<string>();
        if (candidate.BlockedUnits > 0)
        {
            lacks.Add($"{Count(candidate.BlockedUnits, "unit")} blocked");
        }

        if (candidate.UnprotectedUnits > 0)
        {
            lacks.Add($"{Count(candidate.UnprotectedUnits, "unit")} unprotected");
        }

        var amount = candidate.Price is { } price ? Money.Text(price) : $"{candidate.Cost:N0}";
        var result = $"{candidate.Algorithm} {amount}";
        return lacks.Count > 0 ? $"{result} with {string.Join(" and ", lacks)}" : result;
    }

    /// <summary>Units that did not get what they asked for: a route, or a backup.</summary>
    private sealed record Shortfall(string Demand, long Units, string Reason, string Detail);
}
