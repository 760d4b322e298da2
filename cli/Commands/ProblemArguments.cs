using System.CommandLine;
using Lineweave.Cli.Files;
using Lineweave.Core.Model.Problems;
using Lineweave.Formats;

namespace Lineweave.Cli.Commands;

/// <summary>The options that complete a problem, which several commands share.</summary>
internal sealed class ProblemArguments
{
    private readonly Option<string> demands = new("--demands")
    {
        Description = "The demands, if they are in a file of their own.",
        HelpName = "FILE",
    };
    private readonly Option<string> sites = new("--sites")
    {
        Description = "A table of sites and their coordinates.",
        HelpName = "FILE",
    };
    private readonly Option<string> from = new("--from")
    {
        Description = "A design to grow: its line systems are installed, and its routes stay live as they are.",
        HelpName = "DESIGN",
    };
    private readonly Option<bool> allPairs = new("--all-pairs")
    {
        Description = "One unit between every two sites, in place of other demands.",
    };
    private readonly ReadingArguments reading = new();
    private readonly Option<double?> reach = Numbers.Real("--reach-km", "KM", "The longest transparent section.");
    private readonly SignalArguments signal = new();
    private readonly Option<double?> maxLineKm = Numbers.Real("--max-line-km", "KM", "The longest line system.");
    private readonly Option<int?> maxLineLinks = Numbers.Whole(
        "--max-line-links",
        "The most links in a line system.",
        least: 1,
        most: int.MaxValue
    );
    private readonly Option<long?> wavelengths = Numbers.Whole(
        "--wavelengths",
        "The most units on one fibre.",
        least: 1,
        most: long.MaxValue
    );
    private readonly Option<string> protect = new Option<string>("--protect")
    {
        Description =
            "A backup path for each demand that states no protection. It shares no link and no risk group "
            + "with the working path, and with node no site between the two ends either.",
    }.AcceptOnlyFromAmong("link", "node");
    private readonly Option<double?> maxStretch = Numbers.AtLeast(
        "--max-stretch",
        "FACTOR",
        "No working path is longer than this times its demand's shortest.",
        least: 1
    );
    private readonly Option<string> objective = new Option<string>("--objective")
    {
        Description =
            "What to minimise: the sections (by default), with one fibre pair lit on every link, "
            + "or the price, for which links may stay dark or light several pairs.",
    }.AcceptOnlyFromAmong("sections", "price");
    private readonly Option<int?> fiberPairs = Numbers.Whole(
        "--fiber-pairs",
        "The fibre pairs of each link that states none; 1 by default. They count with --objective price.",
        least: 1,
        most: SizeLimits.FiberPairs
    );
    private readonly Option<GivenPrices?> prices = PricesOption.Create();

    public static Argument<string> File(string name) =>
        new(name) { Description = "The network, in any format that Lineweave reads; - for standard input." };

    public void AddTo(Command command) =>
        Array.ForEach<Option>(
            [
                demands,
                sites,
                allPairs,
                from,
                reach,
                .. signal.Options,
                maxLineKm,
                maxLineLinks,
                wavelengths,
                protect,
                maxStretch,
                objective,
                fiberPairs,
                prices,
                .. reading.Options,
            ],
            command.Add
        );

    /// <summary>All the files that reading will open.</summary>
    public string[] Inputs(ParseResult parsed, params string[] paths)
    {
        string?[] optional =
        [
            parsed.GetValue(demands),
            parsed.GetValue(sites),
            parsed.GetValue(prices)?.File,
            parsed.GetValue(from),
        ];
        return [.. paths, .. optional.OfType<string>()];
    }

    /// <summary>Reads and validates, and prints how each file was read and the readers' notes.</summary>
    public Problem Read(
        ParseResult parsed,
        string path,
        bool allowsNoDemands = false,
        string notePrefix = "",
        bool isConversion = false
    )
    {
        if (Inputs(parsed, path).Count(input => input == InputFile.StandardInput) > 1)
        {
            throw new InvalidInputException("-", "BAD_USAGE", "Only one file can come from standard input.");
        }

        var options = ReadOptionsOf(parsed, allowsNoDemands) with { IsConversion = isConversion };
        var files = new ProblemFiles(Open(path)!, Open(parsed.GetValue(demands)), Open(parsed.GetValue(sites)))
        {
            Prices = Open(parsed.GetValue(prices)?.File),

            // A design is far larger than its problem, so only memory limits it.
            From = Open(parsed.GetValue(from), Array.MaxLength),
        };
        var result = files.Read(options);
        foreach (var line in result.Readings)
        {
            Console.Error.WriteLine($"read: {PlainText.Of(line)}");
        }

        foreach (var note in result.Notes.Concat(signal.NotesOn(result.Problem.Spec.Limits, parsed)))
        {
            Console.Error.WriteLine($"note: {PlainText.Of(notePrefix + note)}");
        }

        return result.Problem;
    }

    private static SourceFile? Open(string? path, int mostBytes = SizeLimits.InputBytes)
    {
        if (path is null)
        {
            return null;
        }

        var name = path == InputFile.StandardInput ? "standard input" : path;
        return new SourceFile(name, InputFile.Read(path, mostBytes));
    }

    private ReadOptions ReadOptionsOf(ParseResult parsed, bool allowsNoDemands) =>
        reading.Read(parsed) with
        {
            AllPairs = parsed.GetValue(allPairs),
            Protect = parsed.GetValue(protect) switch
            {
                "link" => Protection.Link,
                "node" => Protection.Node,
                _ => null,
            },
            Limits = LimitsOf(parsed),
            Objective = parsed.GetValue(objective) switch
            {
                "sections" => Objective.Sections,
                "price" => Objective.Price,
                _ => null,
            },
            FiberPairs = parsed.GetValue(fiberPairs),
            Prices = parsed.GetValue(prices)?.List,
            AllowsNoDemands = allowsNoDemands,
        };

    private Limits LimitsOf(ParseResult parsed)
    {
        var limits = new Limits(
            parsed.GetValue(reach),
            parsed.GetValue(maxLineKm),
            parsed.GetValue(maxLineLinks),
            parsed.GetValue(wavelengths)
        )
        {
            MaxStretch = parsed.GetValue(maxStretch),
        };
        return signal.AddedTo(limits, parsed);
    }
}
