using Lineweave.Formats.Overruling;

namespace Lineweave.Formats.Tests.Tables;

/// <summary>Reads files that are given as a <see cref="Sketch"/>.</summary>
internal sealed record Trial(string Network, string? Demands = null)
{
    /// <summary>A network for the tests of demands.</summary>
    public const string Coast = "From,To,km\nOslo,Moss,60\nMoss,Halden,55";

    public string? Sites { get; init; }

    public ReadOptions Options { get; init; } = new() { AllowsNoDemands = true };

    public string Outline => Read().Problem.Spec.Outline();

    public string DemandsOutline => (Read().Problem.Spec with { Links = [] }).Outline();

    public string Notes => string.Join('\n', Read().Notes);

    public string Refusal => string.Join('\n', Assert.Throws<InvalidInputException>(Read).Faults);

    public static Trial OfDemands(string demands) => new(Coast, demands);

    public ProblemReading Read() =>
        new ProblemFiles(Sketch.File(Network, "net"), FileOf(Demands, "demands"), FileOf(Sites, "sites")).Read(Options);

    /// <summary>With options as they are typed, such as "--unit length=m --column links.length=Route km".</summary>
    public Trial With(string options)
    {
        var values = options
            .Split("--", StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Select(option => option.Replace("\"", "").Split(' ', 2))
            .ToLookup(parts => parts[0], parts => parts[1]);
        var overrules = new OverruleParser("--").Parse(values["sheet"], values["column"], values["unit"]);
        return this with { Options = Options with { Overrules = overrules } };
    }

    private static SourceFile? FileOf(string? sketch, string name) => sketch is null ? null : Sketch.File(sketch, name);
}
