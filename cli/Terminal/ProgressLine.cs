using System.Diagnostics;

namespace Lineweave.Cli.Terminal;

/// <summary>One line on stderr that shows where a job stands. It is silent unless stderr is a terminal.</summary>
internal sealed class ProgressLine : IProgress<Progress>, IDisposable
{
    private const string EraseLine = "\r\e[K";

    private readonly Stopwatch watch = Stopwatch.StartNew();
    private readonly Lock gate = new();
    private readonly Timer? redraw;
    private Progress? latest;

    public ProgressLine()
    {
        if (!Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb")
        {
            redraw = new Timer(_ => Draw(), null, TimeSpan.FromMilliseconds(200), TimeSpan.FromMilliseconds(100));
        }
    }

    /// <summary>What stands first on the line, if not the time.</summary>
    public string? Label { get; set; }

    public void Report(Progress value)
    {
        lock (gate)
        {
            latest = value;
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            latest = null;
            if (redraw is not null)
            {
                redraw.Dispose();
                Console.Error.Write(EraseLine);
            }
        }
    }

    private void Draw()
    {
        lock (gate)
        {
            if (latest is var (phase, cost, bound, done))
            {
                var best = cost is null ? "none yet" : $"{cost:N0}";
                Console.Error.Write(
                    $"{EraseLine}{Label ?? $"{watch.Elapsed.TotalSeconds:0.0} s"}  {PlainText.Of(phase)}  cost {best}  bound {bound:N0}  {done:N0} done"
                );
            }
        }
    }
}
