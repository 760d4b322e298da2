namespace Lineweave.Cli.Files;

/// <summary>A design from a file, held against the problem that it is said to answer.</summary>
internal static class SavedDesign
{
    private const string PricedHint =
        "It was designed for its price: give the same --objective, --fiber-pairs and --prices here.";

    /// <exception cref="InvalidInputException">It is not a valid design for the problem.</exception>
    public static Design ReadValid(string path, Problem problem)
    {
        var design = InputFile.ReadDesign(path);
        NoteIfGrown(design, problem);
        var verdict = Verifier.Verify(problem, design);
        if (verdict.Violations.Count == 0)
        {
            return design;
        }

        var hint = design.PriceBound is null ? HintFor(verdict) : $"{PricedHint} {HintFor(verdict)}";
        var mismatch = $"This is not a valid design for that problem. {hint}".TrimEnd();
        throw new InvalidInputException([new Fault(path, "INVALID_DESIGN", mismatch), .. verdict.Violations]);
    }

    /// <summary>Without its live routes, a grown design may look broken, and nothing checks that they stayed.</summary>
    public static void NoteIfGrown(Design design, Problem problem)
    {
        if (problem.Spec.LiveRoutes.Count == 0 && design.Routes.Any(route => route.Live))
        {
            Console.Error.WriteLine(
                "note: The design has live routes, and the problem none. Give the same --from here."
            );
        }
    }

    /// <summary>An option that the solve had, and this command lacks, makes a sound design look broken.</summary>
    public static string? HintFor(Verdict verdict) =>
        verdict.Violations.Any(fault => fault.Reason == "BACKUP_NOT_ASKED_FOR")
            ? "If it was designed with --protect, give the same here."
            : null;
}
