using Grpc.Net.Client;
using Lineweave.LongRunning;
using Lineweave.Processes;
using Lineweave.V1;

namespace Lineweave.Benchmarks.Service;

/// <summary>A connection to one gateway, with the API key of a named caller.</summary>
internal sealed class Caller(GatewayProcess gateway, string name) : IDisposable
{
    /// <summary>Makes every key long enough. The gateways listen only on loopback, and only for this run.</summary>
    private static readonly string KeyEnding = Guid.NewGuid().ToString("N");

    private readonly GrpcChannel channel = GatewayChannel.Open(gateway.Address, KeyOf(name));

    public DesignService.DesignServiceClient Client => new(channel);

    public Operations.OperationsClient Operations => new(channel);

    /// <summary>Lets these callers into the gateways that a cluster starts from now on.</summary>
    public static void Admit(Cluster cluster, IEnumerable<string> names) =>
        cluster.Settings["LINEWEAVE_API_KEYS"] = string.Join(',', names.Select(one => $"{one}:{KeyOf(one)}"));

    public async Task<List<Operation>> ListJobsAsync()
    {
        var jobs = new List<Operation>();
        var request = new ListOperationsRequest();
        do
        {
            var page = await Operations.ListOperationsAsync(request, deadline: Patience.Deadline);
            jobs.AddRange(page.Operations);
            request.PageToken = page.NextPageToken;
        } while (request.PageToken.Length > 0);
        return jobs;
    }

    public async Task<bool> HasUnfinishedJobAsync()
    {
        var request = new ListOperationsRequest { Filter = "done=false", PageSize = 1 };
        var page = await Operations.ListOperationsAsync(request, deadline: Patience.Deadline);
        return page.Operations.Count > 0;
    }

    public void Dispose() => channel.Dispose();

    private static string KeyOf(string caller) => $"{caller}-{KeyEnding}";
}
