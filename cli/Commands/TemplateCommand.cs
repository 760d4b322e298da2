using System.CommandLine;
using Lineweave.Cli.Files;

namespace Lineweave.Cli.Commands;

internal static class TemplateCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("FILE") { Description = "A new file whose name ends in .xlsx." };
        var command = new Command("template", "Write an empty workbook for your sites, links and demands.") { file };
        command.SetAction(
            async (parsed, _) =>
            {
                var path = parsed.GetRequiredValue(file);
                if (!path.EndsWith(".xlsx", StringComparison.OrdinalIgnoreCase))
                {
                    throw new InvalidInputException(path, "BAD_USAGE", "Expected a name that ends in .xlsx.");
                }

                var target = OutputFile.ThatIsNew(path);
                using var workbook = new MemoryStream();
                await TemplateWorkbook.WriteAsync(workbook);
                target.Write(workbook.WriteTo);
                Console.Error.WriteLine($"Wrote {PlainText.Of(path)}. Fill it in, and give it to 'lineweave solve'.");
                return ExitCode.Done;
            }
        );
        return command;
    }
}
