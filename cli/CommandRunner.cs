using System.CommandLine;
using System.CommandLine.Parsing;
using Lineweave.Cli.Terminal;

namespace Lineweave.Cli;

/// <summary>Runs a command, and turns whatever goes wrong into a plain message and an exit code.</summary>
internal static class CommandRunner
{
    public static async Task<int> RunAsync(RootCommand root, string[] args)
    {
        var parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            return await RefuseUsageAsync(root, parsed);
        }

        try
        {
            // Commands handle signals themselves: a solve still writes its design, and a server drains.
            return await parsed.InvokeAsync(
                new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null }
            );
        }
        catch (InvalidInputException refusal)
        {
            FaultList.Write(Console.Error, "error: ", refusal.Faults);
            return ExitCode.BadInput;
        }
        catch (OperationCanceledException)
        {
            Console.Error.WriteLine("error: Interrupted.");
            return ExitCode.Failure;
        }
        catch (Exception failure)
        {
            var wantsTrace = !string.IsNullOrEmpty(Environment.GetEnvironmentVariable("LINEWEAVE_DEBUG"));
            var message = wantsTrace ? failure.ToString() : PlainText.Of(failure.Message);
            Console.Error.WriteLine($"error: {message}");
            return ExitCode.Failure;
        }
    }

    /// <summary>The command and any subcommand.</summary>
    public static IEnumerable<string> NamesIn(ParseResult parsed) =>
        parsed.Tokens.Where(token => token.Type == TokenType.Command).Select(token => token.Value);

    private static async Task<int> RefuseUsageAsync(RootCommand root, ParseResult parsed)
    {
        if (parsed.Tokens.Count == 0)
        {
            await root.Parse("--help").InvokeAsync(new InvocationConfiguration { Output = Console.Error });
            return ExitCode.BadInput;
        }

        foreach (var error in parsed.Errors)
        {
            Console.Error.WriteLine($"error: {PlainText.Of(error.Message)}");
        }

        var helpCommand = string.Join(' ', ["lineweave", .. NamesIn(parsed), "--help"]);
        Console.Error.WriteLine($"See '{helpCommand}'.");
        return ExitCode.BadInput;
    }
}
