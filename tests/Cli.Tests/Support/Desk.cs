using System.Diagnostics;

namespace Lineweave.Cli.Tests.Support;

internal sealed record Run(int ExitCode, string Out, string Error);

/// <summary>An empty folder in which the real program is run.</summary>
internal sealed class Desk : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("lineweave-");

    public IEnumerable<string> Files => folder.EnumerateFiles().Select(file => file.Name).Order();

    public static string Example(string name) => Path.Combine(AppContext.BaseDirectory, "examples", name);

    public string PathOf(string name) => Path.Combine(folder.FullName, name);

    public void Write(string name, string content) => File.WriteAllText(PathOf(name), content);

    public string Read(string name) => File.ReadAllText(PathOf(name));

    public Process Start(params string[] arguments) =>
        Process.Start(
            new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "lineweave.dll"), .. arguments])
            {
                WorkingDirectory = folder.FullName,
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;

    public Task<Run> RunAsync(params string[] arguments) => FinishAsync(Start(arguments));

    public static async Task<Run> FinishAsync(Process process, string input = "")
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        try
        {
            var output = process.StandardOutput.ReadToEndAsync(patience.Token);
            var error = process.StandardError.ReadToEndAsync(patience.Token);
            await process.StandardInput.WriteAsync(input);
            process.StandardInput.Close();
            await process.WaitForExitAsync(patience.Token);
            return new Run(process.ExitCode, await output, await error);
        }
        finally
        {
            process.Kill();
            process.Dispose();
        }
    }

    public void Dispose() => folder.Delete(recursive: true);
}
