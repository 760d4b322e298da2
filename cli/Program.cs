using System.CommandLine;
using Lineweave.Cli;
using Lineweave.Cli.Commands;

var root = new RootCommand("Designs optical line systems and routes with as few O-E-O conversions as possible.")
{
    SolveCommand.Create(),
    BatchCommand.Create(),
    VerifyCommand.Create(),
    ConvertCommand.Create(),
    ServeCommand.Create(),
    JobsCommand.Create(),
};

return await CommandRunner.RunAsync(root, args);
