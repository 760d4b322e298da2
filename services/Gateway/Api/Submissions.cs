using Lineweave.Core.Model.Problems;
using Lineweave.Core.Model.Validation;
using Lineweave.Gateway.Jobs;
using Lineweave.Mapping;
using Lineweave.V1;
using InvalidInputException = Lineweave.Core.InvalidInputException;

namespace Lineweave.Gateway.Api;

/// <summary>Checks requests, and refuses with every fault at once.</summary>
internal static class Submissions
{
    private const int LongestRequestId = 128;

    public static Submission Check(SolveRequest request)
    {
        var faults = new Faults();
        if (
            request.RequestId.Length > LongestRequestId
            || request.RequestId.AsSpan().ContainsAnyExceptInRange(' ', '~')
        )
        {
            faults.Add(
                "request_id",
                "INVALID_REQUEST_ID",
                $"A request id is up to {LongestRequestId} printable ASCII characters."
            );
        }

        IReadOnlyList<string> notes = [];
        if (request.Files is { } files)
        {
            // The job keeps the problem and not the files, so a later reader cannot change it.
            (var problem, notes) = request.Problem is null
                ? UploadedFiles.Read(files)
                : throw new InvalidInputException("files", "BAD_USAGE", "Give either a problem or files, not both.");
            request = new SolveRequest
            {
                Problem = problem,
                Options = request.Options,
                RequestId = request.RequestId,
            };
        }

        var planner = faults.Gather(() => JobPlanner.For(request.Problem, request.Options));
        faults.ThrowIfAny();
        return new Submission(request, planner!, notes);
    }

    public static List<Submission> Check(BatchStartSolveRequest batch)
    {
        var (faults, submissions) = (new List<Core.Fault>(), new List<Submission>());
        var demands = 0L;
        foreach (var (index, request) in batch.Requests.Index())
        {
            // A few bytes of files can make many demands.
            if (demands > SizeLimits.Objects)
            {
                throw new InvalidInputException(
                    "requests",
                    "TOO_LARGE",
                    $"The batch has more than the limit of {SizeLimits.Objects:N0} demands."
                );
            }

            try
            {
                submissions.Add(Check(request));
                demands += submissions[^1].Request.Problem.Demands.Count;
            }
            catch (InvalidInputException invalid)
            {
                faults.AddRange(
                    invalid.Faults.Select(fault => fault with { Field = $"requests[{index}].{fault.Field}" })
                );
            }
        }

        return faults.Count > 0 ? throw new InvalidInputException(faults)
            : submissions.Count == 0
                ? throw new InvalidInputException("requests", "EMPTY_BATCH", "A batch needs at least one request.")
            : submissions;
    }
}
