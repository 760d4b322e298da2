using Google.Rpc;
using Grpc.Core;

namespace Lineweave.V1;

/// <summary>What every caller of the design service would otherwise write for itself.</summary>
public static class DesignServiceClientExtensions
{
    /// <summary>How often a best design so far is asked for, if newer ones displace it while it is read.</summary>
    private const int MostReadings = 3;

    /// <summary>Solves a problem and merges every page of its design.</summary>
    /// <remarks>The deadline applies to solving. Further pages are fetched even if it has just passed.</remarks>
    public static async Task<Design> SolveWholeAsync(
        this DesignService.DesignServiceClient client,
        SolveRequest request,
        CallOptions options = default
    )
    {
        var first = await client.SolveAsync(request, options).ConfigureAwait(false);
        var pageOptions = new CallOptions(
            options.Headers,
            cancellationToken: options.CancellationToken,
            credentials: options.Credentials
        );
        if (first.NextPageToken.Length > 0)
        {
            var further = new GetDesignRequest { Name = first.Name, PageToken = first.NextPageToken };
            var rest = await ReadDesignAsync(client, further, pageOptions).ConfigureAwait(false);
            first.Design.MergeFrom(rest);
        }

        return first.Design;
    }

    /// <summary>Merges every page of a finished job's design.</summary>
    public static Task<Design> GetWholeDesignAsync(
        this DesignService.DesignServiceClient client,
        string name,
        CallOptions options = default
    ) => ReadDesignAsync(client, new GetDesignRequest { Name = name }, options);

    /// <summary>The whole of a running job's best design so far, or of a finished job's design.</summary>
    public static async Task<Design> GetBestDesignSoFarAsync(
        this DesignService.DesignServiceClient client,
        string name,
        CallOptions options = default
    )
    {
        for (var reading = 1; ; reading++)
        {
            try
            {
                var request = new GetDesignRequest { Name = name, BestSoFar = true };
                return await ReadDesignAsync(client, request, options).ConfigureAwait(false);
            }
            catch (RpcException error) when (error.StatusCode == StatusCode.Aborted && reading < MostReadings)
            {
                // Start again with the newest.
            }
        }
    }

    /// <summary>A job's problem, whatever its size and the channel's receive limit.</summary>
    public static async Task<Problem> GetWholeProblemAsync(
        this DesignService.DesignServiceClient client,
        string name,
        CallOptions options = default
    )
    {
        var request = new GetProblemRequest { Name = name };
        var reading = Chunks.ReadAsync(client.StreamProblem(request, options), withoutStreams: () =>
            client.GetProblemAsync(request, options).ResponseAsync
        );
        var response = await reading.ConfigureAwait(false);
        return response.Problem;
    }

    /// <summary>Reads files into a problem, whatever its size and the channel's receive limit.</summary>
    public static Task<ConvertProblemResponse> ConvertWholeProblemAsync(
        this DesignService.DesignServiceClient client,
        ProblemFiles files,
        CallOptions options = default
    ) =>
        Chunks.ReadAsync(client.StreamConvertedProblem(files, options), withoutStreams: () =>
            client.ConvertProblemAsync(files, options).ResponseAsync
        );

    /// <summary>The faults that a refused request was told of. Empty for any other error.</summary>
    public static IReadOnlyList<BadRequest.Types.FieldViolation> GetFieldViolations(this RpcException error) =>
        error.GetRpcStatus()?.GetDetail<BadRequest>()?.FieldViolations ?? [];

    private static Task<Design> ReadDesignAsync(
        DesignService.DesignServiceClient client,
        GetDesignRequest request,
        CallOptions options
    ) =>
        Chunks.ReadAsync(client.StreamDesign(request, options), withoutStreams: () =>
            ReadPagesAsync(client, request, options)
        );

    private static async Task<Design> ReadPagesAsync(
        DesignService.DesignServiceClient client,
        GetDesignRequest request,
        CallOptions options
    )
    {
        var design = new Design();
        do
        {
            var page = await client.GetDesignAsync(request, options).ConfigureAwait(false);
            design.MergeFrom(page.Design);
            request.PageToken = page.NextPageToken;
        } while (request.PageToken.Length > 0);
        return design;
    }
}
