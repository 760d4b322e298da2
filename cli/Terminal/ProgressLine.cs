using System.Diagnostics;

namespace Lineweave.Cli.Terminal;

/// <summary>One line on stderr that shows where a job stands. It is silent unless stderr is a terminal.</summary>
internal sealed class ProgressLine : IProgress<Progress>, IDisposable
{
    private const string EraseLine = "\r\e[K";

    /// <summary>A job that ends sooner shows no line at all.</summary>
    private static readonly TimeSpan FirstDrawAfter = TimeSpan.FromMilliseconds(200);

    private static readonly TimeSpan RedrawEvery = TimeSpan.FromMilliseconds(100);

    private readonly Stopwatch watch = Stopwatch.StartNew();
    private readonly Lock gate = new();
    private readonly Timer? redraw;
    private Progress? latest;

    public ProgressLine()
    {
        if (!Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb")
        {
            redraw = new Timer(_ => Draw(), state: null, FirstDrawAfter, RedrawEvery);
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
            if (latest is null)
            {
                return;
            }

            var label = Label ?? $"{watch.Elapsed.TotalSeconds:0.0} s";
            var cost = latest.BestCost is null ? "none yet" : $"{latest.BestCost:N0}";
            var figures = $"cost {cost}  bound {latest.LowerBound:N0}  {latest.SubproblemsDone:N0} done";
            Console.Error.Write($"{EraseLine}{label}  {PlainText.Of(latest.Phase)}  {figures}");
        }
    }
}
