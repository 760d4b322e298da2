using Grpc.Core;
using Lineweave.Gateway.Jobs;
using Lineweave.Gateway.Store;
using Lineweave.V1;

namespace Lineweave.Gateway.Api;

/// <summary>Serves <c>Solve</c>, and decides what the call's deadline and its loss mean for the job.</summary>
/// <remarks>
/// A job without a request id belongs to its call: it has the call's deadline, and is cancelled with it. One with an
/// id outlives its calls, so it has no deadline, and only a call that is still waiting ends it early.
/// </remarks>
internal sealed class WaitingCalls(
    JobStarter starter,
    JobWatcher watcher,
    JobEndings endings,
    JobViews views,
    BackgroundTasks background,
    TimeProvider clock
)
{
    private const string JobHeader = "lineweave-job";

    /// <summary>A timer cannot be set much further ahead, so a later deadline counts as none.</summary>
    private static readonly TimeSpan LongestTimer = TimeSpan.FromDays(30);

    public async Task<SolveResponse> SolveAsync(SolveRequest request, ServerCallContext context)
    {
        var submission = Submissions.Check(request);
        var deadline = context.DeadlineIfAny();
        var isRepeatable = request.RequestId.Length > 0;
        var jobDeadline = isRepeatable ? null : deadline;
        var jobs = await starter.StartAsync([submission], context.Owner(), jobDeadline, context.CancellationToken);
        var job = jobs[0];
        if (isRepeatable)
        {
            await using var alarm = SetAlarm(job, deadline, submission.Request.Problem.Demands.Count);
            return await AnswerAsync(job, context);
        }

        try
        {
            return await AnswerAsync(job, context);
        }
        catch (Exception) when (context.CancellationToken.IsCancellationRequested)
        {
            background.Run(job.Name, stop => endings.CancelAsync(job.Name, stop));
            throw;
        }
    }

    private async Task<SolveResponse> AnswerAsync(Job job, ServerCallContext context)
    {
        var call = context.GetHttpContext();
        call.Response.Headers[JobHeader] = job.Name;

        // Over JSON, sending the headers now would also fix the status code.
        if (call.Request.IsGrpc())
        {
            await context.WriteResponseHeadersAsync([]);
        }

        using var waiting = views.WhileServing(context);
        var ended = await watcher.WaitAsync(job, waiting.Token) ?? throw JobViews.NotFound();
        return await views.ResponseOfAsync(ended, context.CancellationToken);
    }

    /// <summary>Ends the job in time for a deadline, unless the alarm is disposed of first.</summary>
    private ITimer? SetAlarm(Job job, DateTimeOffset? deadline, int demands)
    {
        var now = clock.GetUtcNow();
        if (deadline is null || deadline - now > LongestTimer)
        {
            return null;
        }

        var deadlines = Deadlines.Before(deadline.Value, now, demands);
        var untilHandIn = deadlines.HandInBy > now ? deadlines.HandInBy - now : TimeSpan.Zero;
        return clock.CreateTimer(
            _ => background.Run(job.Name, stop => endings.HurryAsync(job.Name, deadlines.StopAt, stop)),
            state: null,
            untilHandIn,
            period: Timeout.InfiniteTimeSpan
        );
    }
}
