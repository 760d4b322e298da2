using System.Text.RegularExpressions;

namespace Lineweave.Service.Tests;

/// <summary>
/// Runs the console blocks of the README and of docs/, and holds each command to the output that its page shows.
/// </summary>
public sealed class ManualTests(ServeFixture serve) : IClassFixture<ServeFixture>
{
    /// <summary>A command of the README may build the whole product.</summary>
    private static readonly TimeSpan BuildPatience = 5 * Patience.Limit;

    public static TheoryData<string> Pages =>
        [
            .. Directory
                .EnumerateFiles(Repository.PathOf("docs"), "*.md")
                .Select(path => $"docs/{Path.GetFileName(path)}")
                .Where(page => new ManualPage(page).Commands.Any()),
        ];

    [Theory]
    [MemberData(nameof(Pages))]
    public async Task A_page_s_commands_print_what_it_shows(string path)
    {
        var page = new ManualPage(path);
        var folder = Directory.CreateDirectory(serve.Cluster.PathOf(path)).FullName;
        Directory.CreateSymbolicLink(Path.Combine(folder, "examples"), Repository.PathOf("examples"));
        foreach (var (name, content) in page.Files)
        {
            await File.WriteAllTextAsync(Path.Combine(folder, name), content, TestContext.Current.CancellationToken);
        }

        foreach (var (command, output) in page.Commands)
        {
            var here = command
                .Replace("127.0.0.1:5050", serve.Gateway.Address.Authority, StringComparison.Ordinal)
                .Replace("127.0.0.1:5080", serve.Gateway.HttpAddress.Authority, StringComparison.Ordinal);
            AssertShows(
                output,
                await ShellAsync(
                    $"lineweave() {{ dotnet '{Repository.Program("Lineweave.Cli", "lineweave")}' \"$@\"; }}; {here}",
                    folder
                )
            );
        }
    }

    [Fact]
    public async Task The_readme_s_commands_work_in_a_fresh_clone_and_the_tool_works_without_it()
    {
        var origin = serve.Cluster.PathOf("origin");
        var originUrl = new Uri(origin);
        var home = serve.Cluster.PathOf("home");
        var desk = Directory.CreateDirectory(serve.Cluster.PathOf("desk")).FullName;
        var clone = serve.Cluster.PathOf("clone");

        // The working files rather than the last commit, so that a change is tested before it is made one.
        await ShellAsync(
            $"""
            git init --quiet --bare '{origin}' && export GIT_DIR='{origin}' GIT_WORK_TREE=. && git add --all
            git -c user.name=test -c user.email=test@localhost -c commit.gpgsign=false \
                commit --quiet --no-verify --message test
            unset GIT_DIR GIT_WORK_TREE
            git clone --quiet '{originUrl}' '{clone}'
            cp examples/backbone.json '{desk}'
            """,
            Repository.PathOf("")
        );

        // With a home of its own, a global tool is installed there and not for the user. The analyzers have run
        // already.
        var setUp = $"""
            export NUGET_PACKAGES="$(dotnet nuget locals global-packages --list | cut -d' ' -f2-)"
            export DOTNET_CLI_HOME='{home}' PATH='{home}/.dotnet/tools':"$PATH" RunAnalyzers=false;
            """;
        foreach (var (command, output) in new ManualPage("README.md").Commands)
        {
            AssertShows(output, await ShellAsync($"{setUp} {command}", clone));
        }

        await ShellAsync($"{setUp} dotnet pack shared/Core --no-restore --output packages", clone);
        await ShellAsync($"{setUp} dotnet pack shared/Contracts --no-restore --output packages", clone);
        Assert.Superset(
            new HashSet<string> { "Client", "Core", "Tool" },
            Directory
                .GetFiles(Path.Combine(clone, "packages"))
                .Select(file => Path.GetFileName(file).Split('.')[1])
                .ToHashSet()
        );
        Directory.Delete(clone, recursive: true);
        await ShellAsync($"{setUp} lineweave solve backbone.json --wavelengths 30 --report report.html", desk);
        Assert.Contains(
            "<h1>Spanish backbone</h1>",
            await File.ReadAllTextAsync(Path.Combine(desk, "report.html"), TestContext.Current.CancellationToken),
            StringComparison.Ordinal
        );
    }

    /// <summary>A page may show no output at all, and "..." stands for any.</summary>
    private static void AssertShows(string shown, string actual) =>
        Assert.True(
            shown.Length == 0
                || Regex.IsMatch(
                    actual,
                    $@"\A{Regex.Escape(shown).Replace(@"\.\.\.", ".*", StringComparison.Ordinal)}\s*\z",
                    RegexOptions.Singleline
                ),
            $"The page shows\n{shown}\nbut the output is\n{actual}"
        );

    private async Task<string> ShellAsync(string script, string folder)
    {
        Dictionary<string, string> settings = new()
        {
            ["MSBUILDDISABLENODEREUSE"] = "1",
            ["DOTNET_NOLOGO"] = "1",
            ["DOTNET_CLI_TELEMETRY_OPTOUT"] = "1",
            ["DOTNET_ADD_GLOBAL_TOOLS_TO_PATH"] = "0",
            ["DOTNET_GENERATE_ASPNET_CERTIFICATE"] = "0",
            ["no_proxy"] = $"127.0.0.1,{Environment.GetEnvironmentVariable("no_proxy")}",
        };

        // To a file, because a compiler server that outlives its command would hold a pipe open.
        var log = serve.Cluster.PathOf("shell.log");
        await using var shell = new ChildProcess(
            "bash",
            ["-e", "-o", "pipefail", "-c", $"exec >'{log}' 2>&1; {script}"],
            settings,
            folder
        );
        var exitCode = await shell.WaitForExitAsync(BuildPatience);
        var output = await File.ReadAllTextAsync(log);
        Assert.True(exitCode == 0, $"Exit code {exitCode} from {script}\n{output}");
        return output;
    }
}
