using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Lineweave.Cli.Terminal;

/// <summary>Ends each command's help with its examples.</summary>
internal sealed class HelpExamples(HelpAction help) : SynchronousCommandLineAction
{
    private static readonly string[] Examples =
    [
        "solve network.json --output design.json --report report.html",
        "solve links.csv --demands demands.xlsx --reach-km 1500 --wavelengths 96 --output design.xlsx",
        "solve topology.gml --all-pairs --time-limit 30",
        "solve routes.kmz --all-pairs --protect link --report report.html",
        "solve network.json --protect link --max-stretch 1.5",
        "solve network.json --min-gsnr-db 17 --system-margin-db 1",
        "solve network.json --objective price --fiber-pairs 4 --wavelengths 96",
        "solve links.csv --demands next-year.csv --from design.json --output grown.json",
        "solve network.json --gateway http://127.0.0.1:5050 --detach",
        "batch scenarios --output designs",
        "verify network.json design.json",
        "failures network.json design.json",
        "failures network.json design.json --protect link --output failures.csv",
        "report network.json design.json --output map.svg --output tables.xlsx",
        "compare today.json proposed.json",
        "convert links.csv --demands demands.csv --output network.json",
        "convert plan.xlsx --sheet links=Fibre --column links.length=F --unit length=mi",
        "template network.xlsx",
        "serve --port 5050 --http-port 5080 --data jobs",
        "jobs list --gateway http://127.0.0.1:5050",
        "jobs wait NAME --gateway http://127.0.0.1:5050 --output design.json",
        "jobs wait NAME --gateway http://127.0.0.1:5050 --best-so-far --report today.html",
        "jobs cancel NAME --gateway http://127.0.0.1:5050",
        "jobs delete NAME --gateway http://127.0.0.1:5050",
    ];

    public override bool ClearsParseErrors => true;

    public static void AddTo(RootCommand root)
    {
        var option = root.Options.OfType<HelpOption>().Single();
        option.Action = new HelpExamples((HelpAction)option.Action!);
    }

    public override int Invoke(ParseResult parseResult)
    {
        var exitCode = help.Invoke(parseResult);
        var output = parseResult.InvocationConfiguration.Output;
        output.WriteLine("Examples:");
        foreach (var example in ExamplesFor(parseResult))
        {
            output.WriteLine($"  lineweave {example}");
        }

        return exitCode;
    }

    /// <summary>All of a command's examples, or with no command the first of each.</summary>
    private static IEnumerable<string> ExamplesFor(ParseResult parsed)
    {
        var command = string.Join(' ', CommandRunner.NamesIn(parsed));
        if (command.Length == 0)
        {
            return Examples.DistinctBy(example => example.Split(' ')[0]);
        }

        return Examples.Where(example => example.StartsWith($"{command} ", StringComparison.Ordinal));
    }
}
