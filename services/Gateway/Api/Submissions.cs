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
        var isPrintable = !request.RequestId.AsSpan().ContainsAnyExceptInRange(' ', '~');
        if (request.RequestId.Length > LongestRequestId || !isPrintable)
        {
            faults.Add(
                "request_id",
                "INVALID_REQUEST_ID",
                $"A request id is up to {LongestRequestId} printable ASCII characters."
            );
        }

        IReadOnlyList<string> notes = [];
        IReadOnlyList<string> readings = [];
        if (request.Files is { } files)
        {
            if (request.Problem is not null)
            {
                throw new InvalidInputException("files", "BAD_USAGE", "Give either a problem or files, not both.");
            }

            // The job keeps the problem and not the files, so a later reader cannot change it.
            var upload = UploadedFiles.Read(files);
            notes = upload.Notes;
            readings = upload.Readings;
            request = new SolveRequest
            {
                Problem = upload.Problem,
                Options = request.Options,
                RequestId = request.RequestId,
            };
        }

        var planner = faults.Gather(() => JobPlanner.For(request.Problem, request.Options));
        faults.ThrowIfAny();
        return new Submission(request, planner!, notes, readings);
    }

    public static List<Submission> Check(BatchStartSolveRequest batch)
    {
        var faults = new List<Core.Fault>();
        var submissions = new List<Submission>();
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
                var submission = Check(request);
                submissions.Add(submission);
                demands += submission.Request.Problem.Demands.Count;
            }
            catch (InvalidInputException invalid)
            {
                foreach (var fault in invalid.Faults)
                {
                    faults.Add(fault with { Field = $"requests[{index}].{fault.Field}" });
                }
            }
        }

        if (faults.Count > 0)
        {
            throw new InvalidInputException(faults);
        }

        if (submissions.Count == 0)
        {
            throw new InvalidInputException("requests", "EMPTY_BATCH", "A batch needs at least one request.");
        }

        return submissions;
    }
}
