using System.CommandLine;
using System.CommandLine.Parsing;
using Lineweave.Core.Model.Problems;
using Lineweave.Core.Model.Validation;

namespace Lineweave.Cli.Commands;

/// <summary>The options that choose an algorithm and its budget.</summary>
internal sealed class SolveArguments
{
    private static readonly Dictionary<string, Algorithm> Algorithms = Enum.GetValues<Algorithm>()
        .ToDictionary(known => known.Name());

    private readonly Option<Algorithm> algorithm = new("--algorithm")
    {
        Description = $"One of {string.Join(", ", Algorithms.Keys)}. The default, auto, tries all that apply.",
        HelpName = "NAME",
        CustomParser = ParseAlgorithm,
    };

    private readonly Option<double?> timeLimit = Numbers.Real(
        "--time-limit",
        "SECONDS",
        "A budget in time. Without it the design repeats exactly."
    );
    private readonly Option<int?> effort = Numbers.Whole(
        "--effort",
        "A budget in work, as a multiple of the default.",
        least: 1,
        most: 10_000
    );
    private readonly Option<ulong?> seed = Numbers.Whole(
        "--seed",
        "Starts the random choices.",
        ulong.MinValue,
        ulong.MaxValue
    );
    private readonly Option<int?> threads = Numbers.Whole(
        "--threads",
        "How many cores to use; all by default.",
        least: 1,
        most: 1024
    );
    private readonly Option<bool> allowRepeatedNodes = new("--allow-repeated-nodes")
    {
        Description = "Let line systems and routes pass through a node more than once.",
    };

    public void AddTo(Command command) =>
        Array.ForEach<Option>([algorithm, timeLimit, effort, seed, threads, allowRepeatedNodes], command.Add);

    public int? Threads(ParseResult parsed) => parsed.GetValue(threads);

    public SolveOptions Read(ParseResult parsed) =>
        new()
        {
            Algorithm = parsed.GetValue(algorithm),
            TimeLimit = parsed.GetValue(timeLimit) is { } seconds ? TimeSpan.FromSeconds(seconds) : null,
            Effort = parsed.GetValue(effort) ?? 1,
            Seed = parsed.GetValue(seed) ?? 0,
            AllowRepeatedNodes = parsed.GetValue(allowRepeatedNodes),
        };

    private static Algorithm ParseAlgorithm(ArgumentResult result)
    {
        var name = result.Tokens[0].Value;
        if (!Algorithms.TryGetValue(name, out var chosen))
        {
            var suggestion = Spelling.Suggest(name, Algorithms.Keys);
            var names = string.Join(", ", Algorithms.Keys);
            result.AddError($"There is no algorithm {Wording.Quote(name)}.{suggestion} The names are {names}.");
        }

        return chosen;
    }
}
