using System.Text.RegularExpressions;

namespace Lineweave.Processes;

/// <summary>The examples on a page of the manual, so that tests can run them.</summary>
public sealed partial class ManualPage(string path)
{
    private readonly MatchCollection blocks = Block().Matches(File.ReadAllText(Repository.PathOf(path)));

    /// <summary>The blocks whose fence names a file after the language.</summary>
    public Dictionary<string, string> Files =>
        blocks
            .Where(block => block.Groups["name"].Success)
            .ToDictionary(block => block.Groups["name"].Value, block => block.Groups["body"].Value);

    /// <summary>Each command of the console blocks, with the output that the page shows for it.</summary>
    public IEnumerable<(string Command, string Output)> Commands =>
        from block in blocks
        where block.Groups["language"].Value == "console"
        from Match command in Prompt().Matches(block.Groups["body"].Value)
        select (command.Groups["command"].Value, command.Groups["output"].Value.TrimEnd());

    [GeneratedRegex(
        @"^```(?<language>\w+)( (?<name>\S+))?\n(?<body>.*?)^```$",
        RegexOptions.Multiline | RegexOptions.Singleline
    )]
    private static partial Regex Block();

    [GeneratedRegex(@"^\$ (?<command>(.*\\\n)*.*)\n(?<output>((?!\$ ).*\n)*)", RegexOptions.Multiline)]
    private static partial Regex Prompt();
}
