using System.CommandLine;
using Lineweave.Cli.Files;

namespace Lineweave.Cli.Commands;

/// <summary>The options that say where a design goes.</summary>
internal sealed class OutputArguments
{
    private readonly Option<string> report = new("--report")
    {
        Description = "Where to write the report, one HTML file that works offline.",
        HelpName = "FILE",
    };
    private readonly Option<string[]> output = new("--output", "-o")
    {
        Description =
            "Where to write the design: .json, .html, .svg, .geojson, .xlsx or .csv, "
            + "or - for JSON on standard output. May be repeated.",
        HelpName = "FILE",
    };

    public void AddTo(Command command) => Array.ForEach<Option>([output, report], command.Add);

    public DesignFiles Read(ParseResult parsed, params string[] inputs) =>
        new(parsed.GetValue(output) ?? [], parsed.GetValue(report), inputs);
}
