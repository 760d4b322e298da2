using Lineweave.Core.Validation;
using Lineweave.Gateway.Jobs;
using Lineweave.Mapping;
using Lineweave.V1;
using InvalidInputException = Lineweave.Core.InvalidInputException;

namespace Lineweave.Gateway.Api;

/// <summary>Checks requests, and refuses with every fault at once.</summary>
internal static class Submissions
{
    public const int MostInBatch = 1_000;
    private const int LongestRequestId = 128;

    public static Submission Check(SolveRequest request)
    {
        var faults = new Faults();
        if (request.RequestId.Length > LongestRequestId || request.RequestId.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            faults.Add("request_id", "INVALID_REQUEST_ID", $"A request id is up to {LongestRequestId} printable ASCII characters.");
        }

        var planner = faults.Gather(() => JobPlanner.For(request.Problem, request.Options));
        faults.ThrowIfAny();
        return new Submission(request, planner!);
    }

    public static List<Submission> Check(BatchStartSolveRequest batch)
    {
        var (faults, submissions) = (new List<Core.Fault>(), new List<Submission>());
        foreach (var (index, request) in batch.Requests.Index())
        {
            try
            {
                submissions.Add(Check(request));
            }
            catch (InvalidInputException invalid)
            {
                faults.AddRange(invalid.Faults.Select(fault => fault with { Field = $"requests[{index}].{fault.Field}" }));
            }
        }

        return faults.Count > 0 ? throw new InvalidInputException(faults)
            : submissions.Count == 0 ? throw new InvalidInputException("requests", "EMPTY_BATCH", "A batch needs at least one request.")
            : submissions;
    }
}
