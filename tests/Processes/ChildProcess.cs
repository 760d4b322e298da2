using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;

namespace Lineweave.Processes;

/// <summary>A process whose output is kept. Disposing kills it and its children.</summary>
public sealed class ChildProcess : IAsyncDisposable
{
    /// <summary>How much of each stream a failure message shows.</summary>
    private const int LinesShown = 40;

    private readonly Process process;
    private readonly ConcurrentQueue<string> output = new();
    private readonly ConcurrentQueue<string> log = new();

    /// <summary>
    /// Starts a program. It inherits no setting of Lineweave, RabbitMQ or OpenTelemetry, so it talks only to what it is
    /// given.
    /// </summary>
    public ChildProcess(
        string program,
        IEnumerable<string> arguments,
        IEnumerable<KeyValuePair<string, string>>? environment = null,
        string? folder = null
    )
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var inheritedSettings = start.Environment.Keys.Where(IsSetting).ToList();
        foreach (var name in inheritedSettings)
        {
            start.Environment.Remove(name);
        }

        foreach (var (name, value) in environment ?? [])
        {
            start.Environment[name] = value;
        }

        start.WorkingDirectory = folder;
        process = new Process { StartInfo = start };
        process.OutputDataReceived += (_, line) => Keep(output, line.Data);
        process.ErrorDataReceived += (_, line) => Keep(log, line.Data);
        process.Start();
        process.StandardInput.Close();
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    /// <summary>Standard output so far.</summary>
    public string Output => string.Join('\n', output);

    /// <summary>The lines of standard error so far.</summary>
    public IReadOnlyList<string> Log => [.. log];

    public bool HasExited => process.HasExited;

    /// <summary>Its memory and the processor time that it has used.</summary>
    public (long Bytes, TimeSpan Processor) Usage
    {
        get
        {
            process.Refresh();
            return (process.WorkingSet64, process.TotalProcessorTime);
        }
    }

    /// <summary>Runs a program that must succeed, and returns its standard output.</summary>
    public static async Task<string> RunAsync(
        string program,
        IEnumerable<string> arguments,
        IEnumerable<KeyValuePair<string, string>>? environment = null
    )
    {
        await using var child = new ChildProcess(program, arguments, environment);
        var exitCode = await child.WaitForExitAsync();
        return exitCode == 0 ? child.Output : throw new InvalidOperationException($"Exit code {exitCode} from {child}");
    }

    public Task WaitForLogAsync(string text) =>
        WaitUntilAsync(
            () => Task.FromResult(log.Any(line => line.Contains(text, StringComparison.Ordinal))),
            $"'{text}' in the log"
        );

    /// <summary>Waits for something that this process brings about, and gives up as soon as it has ended.</summary>
    public Task WaitUntilAsync(Func<Task<bool>> holds, string awaited) =>
        Patience.UntilAsync(
            async () =>
            {
                var ended = process.HasExited;
                if (ended)
                {
                    // The last of its output may still be on its way.
                    await WaitForExitAsync();
                }

                if (await holds())
                {
                    return true;
                }

                if (ended)
                {
                    throw new InvalidOperationException($"Ended before {awaited}: {this}");
                }

                return false;
            },
            () => $"{awaited}: {this}"
        );

    public async Task<int> WaitForExitAsync(TimeSpan? patience = null)
    {
        await process.WaitForExitAsync().WaitAsync(patience ?? Patience.Limit);
        return process.ExitCode;
    }

    /// <summary>SIGKILL.</summary>
    public Task KillAsync()
    {
        process.Kill(entireProcessTree: true);
        return WaitForExitAsync();
    }

    /// <summary>SIGTERM, or another signal that ends it.</summary>
    /// <returns>The exit code.</returns>
    public async Task<int> TerminateAsync(string signal = "TERM")
    {
        await SignalAsync(signal);
        return await WaitForExitAsync();
    }

    public Task SignalAsync(string signal) => ShellAsync($"kill -s {signal} \"$0\"");

    /// <summary>
    /// Lets it run only in short bursts while something is awaited, and leaves it frozen. It cannot outrun a test that
    /// is slow to look.
    /// </summary>
    public async Task<T> FreezeAfterAsync<T>(Func<Task<T>> start)
    {
        await SignalAsync("STOP");
        var awaited = start();
        await WaitUntilAsync(
            async () =>
            {
                await ShellAsync("kill -s CONT \"$0\"; sleep 0.05; kill -s STOP \"$0\"");
                return awaited.IsCompleted;
            },
            "the moment to freeze"
        );
        return await awaited;
    }

    public async ValueTask DisposeAsync()
    {
        await KillAsync();
        process.Dispose();
    }

    public override string ToString() =>
        string.Join(
            '\n',
            [
                string.Join(' ', [process.StartInfo.FileName, .. process.StartInfo.ArgumentList]),
                .. output.TakeLast(LinesShown),
                .. log.TakeLast(LinesShown),
            ]
        );

    private static bool IsSetting(string name) => name.Split('_')[0] is "LINEWEAVE" or "RABBITMQ" or "OTEL";

    private static void Keep(ConcurrentQueue<string> lines, string? line)
    {
        if (line is not null)
        {
            lines.Enqueue(line);
        }
    }

    /// <summary>The script gets the process's id as $0.</summary>
    private Task<string> ShellAsync(string script) =>
        RunAsync("sh", ["-c", script, process.Id.ToString(CultureInfo.InvariantCulture)]);
}
