using Google.Rpc;
using Grpc.Core;

namespace Lineweave.V1;

/// <summary>What every caller of the design service would otherwise write for itself.</summary>
public static class DesignServiceClientExtensions
{
    /// <summary>Solves a problem and merges every page of its design.</summary>
    /// <remarks>The deadline applies to solving. Further pages are fetched even if it has just passed.</remarks>
    public static async Task<Design> SolveWholeAsync(
        this DesignService.DesignServiceClient client, SolveRequest request, CallOptions options = default)
    {
        var first = await client.SolveAsync(request, options).ConfigureAwait(false);
        var pageOptions = new CallOptions(options.Headers, cancellationToken: options.CancellationToken, credentials: options.Credentials);
        for (var token = first.NextPageToken; token.Length > 0;)
        {
            var next = new GetDesignRequest { Name = first.Name, PageToken = token };
            var page = await client.GetDesignAsync(next, pageOptions).ConfigureAwait(false);
            first.Design.MergeFrom(page.Design);
            token = page.NextPageToken;
        }

        return first.Design;
    }

    /// <summary>The faults that a refused request was told of. Empty for any other error.</summary>
    public static IReadOnlyList<BadRequest.Types.FieldViolation> GetFieldViolations(this RpcException error) =>
        error.GetRpcStatus()?.GetDetail<BadRequest>()?.FieldViolations ?? [];
}
