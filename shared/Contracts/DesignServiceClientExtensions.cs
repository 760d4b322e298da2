using Google.Rpc;
using Grpc.Core;

namespace Lineweave.V1;

/// <summary>What every caller of the design service would otherwise write for itself.</summary>
public static class DesignServiceClientExtensions
{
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
            var rest = await ReadPagesAsync(client, first.Name, first.NextPageToken, pageOptions).ConfigureAwait(false);
            first.Design.MergeFrom(rest);
        }

        return first.Design;
    }

    /// <summary>Merges every page of a finished job's design.</summary>
    public static Task<Design> GetWholeDesignAsync(
        this DesignService.DesignServiceClient client,
        string name,
        CallOptions options = default
    ) => ReadPagesAsync(client, name, "", options);

    /// <summary>The faults that a refused request was told of. Empty for any other error.</summary>
    public static IReadOnlyList<BadRequest.Types.FieldViolation> GetFieldViolations(this RpcException error) =>
        error.GetRpcStatus()?.GetDetail<BadRequest>()?.FieldViolations ?? [];

    private static async Task<Design> ReadPagesAsync(
        DesignService.DesignServiceClient client,
        string name,
        string token,
        CallOptions options
    )
    {
        var design = new Design();
        do
        {
            var request = new GetDesignRequest { Name = name, PageToken = token };
            var page = await client.GetDesignAsync(request, options).ConfigureAwait(false);
            design.MergeFrom(page.Design);
            token = page.NextPageToken;
        } while (token.Length > 0);
        return design;
    }
}
