using System.CommandLine;
using Lineweave.Cli;
using Lineweave.Cli.Commands;
using Lineweave.Cli.Terminal;

var root = new RootCommand("Designs optical line systems and routes with as few O-E-O conversions as possible.")
{
    SolveCommand.Create(),
    BatchCommand.Create(),
    VerifyCommand.Create(),
    FailuresCommand.Create(),
    ReportCommand.Create(),
    CompareCommand.Create(),
    ConvertCommand.Create(),
    TemplateCommand.Create(),
    ServeCommand.Create(),
    JobsCommand.Create(),
};
HelpExamples.AddTo(root);

return await CommandRunner.RunAsync(root, args);
