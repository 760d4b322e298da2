using System.Diagnostics;
using Lineweave.Gateway.Store;
using Lineweave.Hosting;
using Lineweave.Mapping;
using Lineweave.V1;
using InvalidInputException = Lineweave.Core.InvalidInputException;

namespace Lineweave.Gateway.Jobs;

/// <summary>A request that is known to be good, and what reading its files had to say.</summary>
internal sealed record Submission(
    SolveRequest Request,
    JobPlanner Planner,
    IReadOnlyList<string> Notes,
    IReadOnlyList<string> Readings
);

internal sealed class BacklogFullException(int most)
    : Exception($"The backlog is full: at most {most:N0} jobs may be unfinished. Try again soon.");

/// <summary>Accepts jobs.</summary>
internal sealed partial class JobStarter(
    JobStore jobs,
    Planners planners,
    WorkerCensus census,
    Scheduler scheduler,
    JobRunner runner,
    GatewaySettings settings,
    TimeProvider clock,
    ILogger<JobStarter> log
)
{
    public const string NamePrefix = "operations/";

    /// <summary>A problem's name is cut to so many characters, since every report of progress repeats it.</summary>
    private const int LongestProblemName = 200;

    /// <summary>When others have filled the backlog, a caller may still have one job in so many of it.</summary>
    private const int AssuredShare = 10;

    /// <summary>All those shares together take the backlog to at most this multiple of its setting.</summary>
    private const int MostOverfill = 2;

    /// <summary>When this returns, all the jobs and their first rounds are on disk. When it throws, none is.</summary>
    /// <exception cref="BacklogFullException">The new jobs among them do not fit.</exception>
    /// <exception cref="InvalidInputException">A request's id is already that of another request.</exception>
    public async Task<List<Job>> StartAsync(
        IReadOnlyList<Submission> submissions,
        string owner,
        DateTimeOffset? deadline,
        CancellationToken cancellation
    )
    {
        var unfinished = await jobs.CountUnfinishedAsync(cancellation);
        var room = await RoomForAsync(owner, unfinished, submissions.Count, cancellation);
        var slots = census.ShareOfOneOf(unfinished + submissions.Count);
        var rounds = submissions.Select(submission => submission.Planner.Start(slots)).ToList();
        var all = new List<Job>();
        var added = new List<AddedJob>();
        await using (var admission = await jobs.BeginAdmissionAsync(cancellation))
        {
            foreach (var (submission, round) in submissions.Zip(rounds))
            {
                var request = submission.Request;
                var job = NewJob(submission, owner, deadline);
                var transaction = await admission.TryAddAsync(job, request);
                if (transaction is null)
                {
                    var earlier = await admission.GetAsync(owner, request.RequestId);
                    ThrowUnlessSame(request, await admission.GetRequestAsync(earlier.Name));
                    all.Add(earlier);
                    continue;
                }

                if (added.Count >= room)
                {
                    Instruments.JobsRefused.Add(submissions.Count);
                    throw new BacklogFullException(settings.Backlog);
                }

                var work = await transaction.BeginRoundAsync(round, TimeSpan.Zero, scheduler.RoomAlone);
                added.Add(new AddedJob(transaction.Job, submission.Planner, work));
                all.Add(transaction.Job);
            }

            await admission.CommitAsync();
        }

        foreach (var (job, planner, work) in added)
        {
            Instruments.JobsAccepted.Add(1);
            LogAccepted(job.Name, owner);
            planners.Remember(job.Name, planner);
            runner.FollowUp(job, work);
        }

        return all;
    }

    private static void ThrowUnlessSame(SolveRequest request, SolveRequest first)
    {
        var hasSameProblem = (request.Problem ?? new()).Equals(first.Problem ?? new());
        var hasSameOptions = (request.Options ?? new()).Equals(first.Options ?? new());
        if (hasSameProblem && hasSameOptions)
        {
            return;
        }

        var difference = hasSameProblem ? "other options" : "another problem";
        throw new InvalidInputException(
            "request_id",
            "REQUEST_ID_REUSED",
            $"The request id '{request.RequestId}' was first used with {difference}. Give each request its own id."
        );
    }

    /// <summary>How many more jobs a caller may start.</summary>
    private async Task<int> RoomForAsync(string owner, int unfinished, int wanted, CancellationToken cancellation)
    {
        var room = settings.Backlog - unfinished;
        if (room >= wanted)
        {
            return room;
        }

        var assured = Math.Max(1, settings.Backlog / AssuredShare);
        var leftOfAssured = assured - await jobs.CountUnfinishedAsync(owner, cancellation);
        var leftInAll = (MostOverfill * settings.Backlog) - unfinished;
        return Math.Max(room, Math.Min(leftOfAssured, leftInAll));
    }

    private Job NewJob(Submission submission, string owner, DateTimeOffset? deadline)
    {
        var problem = submission.Request.Problem;
        var expectedTime = submission.Planner.ExpectedTime;
        var now = clock.GetUtcNow();
        var deadlines = deadline is null ? null : Deadlines.Before(deadline.Value, now, problem.Demands.Count);
        return new Job($"{NamePrefix}{Guid.CreateVersion7(now):N}", owner, now)
        {
            HandInBy = deadlines?.HandInBy,
            DueAt = deadlines?.StopAt,
            Progress = new SolveMetadata
            {
                ProblemName = string.Concat(problem.Name.EnumerateRunes().Take(LongestProblemName)),
                Notes = { submission.Notes },
                Readings = { submission.Readings },
            },
            Size = expectedTime < Standing.Turn ? expectedTime : Standing.Turn,
            Trace = Activity.Current?.Id,
        };
    }

    [LoggerMessage(LogLevel.Information, "Accepted job {Job} from {Owner}")]
    private partial void LogAccepted(string job, string owner);

    /// <summary>A new job, and the subproblems to send once it is committed.</summary>
    private sealed record AddedJob(Job Job, JobPlanner Planner, IReadOnlyList<PendingWork> Work);
}
