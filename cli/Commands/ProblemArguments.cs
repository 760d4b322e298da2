using System.CommandLine;
using Lineweave.Cli.Files;
using Lineweave.Core.Validation;
using Lineweave.Formats;

namespace Lineweave.Cli.Commands;

/// <summary>The options that complete a problem, which several commands share.</summary>
internal sealed class ProblemArguments
{
    private readonly Option<double?> reach = Numbers.Real("--reach-km", "KM", "The longest transparent section.");
    private readonly Option<double?> maxLineKm = Numbers.Real("--max-line-km", "KM", "The longest line system.");
    private readonly Option<int?> maxLineLinks = Numbers.Whole("--max-line-links", "The most links in a line system.", 1, int.MaxValue);
    private readonly Option<long?> wavelengths = Numbers.Whole("--wavelengths", "The most units on one fibre.", 1, long.MaxValue);
    private readonly Option<Prices?> prices = PricesOption.Create();

    public static Argument<string> File(string name) => new(name) { Description = "The network and its demands; - for standard input." };

    public void AddTo(Command command) => Array.ForEach<Option>([reach, maxLineKm, maxLineLinks, wavelengths, prices], command.Add);

    /// <summary>Reads and validates, reporting the faults of both steps together.</summary>
    public Problem Read(ParseResult parsed, string path)
    {
        var content = InputFile.Read(path, SizeLimits.InputBytes);
        return InputFile.Naming(path, () =>
        {
            var faults = new Faults();
            var spec = ProblemJson.Read(content, faults);
            var problem = faults.Gather(() => Problem.From(spec with
            {
                Name = spec.Name.Length > 0 ? spec.Name : Path.GetFileNameWithoutExtension(path),
                Limits = new Limits(
                    parsed.GetValue(reach) ?? spec.Limits.ReachKm,
                    parsed.GetValue(maxLineKm) ?? spec.Limits.MaxLineKm,
                    parsed.GetValue(maxLineLinks) ?? spec.Limits.MaxLineLinks,
                    parsed.GetValue(wavelengths) ?? spec.Limits.WavelengthsPerFiber),
                Prices = parsed.GetValue(prices) ?? spec.Prices,
            }));
            faults.ThrowIfAny();
            return problem!;
        });
    }
}
