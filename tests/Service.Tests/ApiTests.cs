using Google.Rpc;
using Grpc.Core;
using Grpc.Health.V1;
using Grpc.Reflection.V1;

namespace Lineweave.Service.Tests;

/// <summary>What a gRPC client sees, on <c>lineweave serve</c>.</summary>
public sealed class ApiTests(ServeFixture serve) : IClassFixture<ServeFixture>
{
    private const int DefaultReceiveLimit = 4 << 20;
    private readonly DesignService.DesignServiceClient client = serve.Gateway.Client;

    [Fact]
    public async Task A_design_above_the_default_receive_limit_arrives_whole()
    {
        var request = Problems.Chain(links: 20, demands: 2_000);

        var design = await client.SolveWholeAsync(request, Problems.Patiently);

        Assert.InRange(design.CalculateSize(), 2 * DefaultReceiveLimit, int.MaxValue);
        Assert.Equal(Problems.DesignInProcess(request), design);
        Assert.Empty(serve.Cluster.Errors);
    }

    [Fact]
    public async Task A_bad_request_is_told_every_fault()
    {
        var request = Problems.Backbone;
        request.Problem.Network.Links[1].LengthKm = double.NaN;
        request.Problem.Demands[2].Source = "Madird";
        request.Problem.Demands[3].Units = -1;
        request.Options = new SolveOptions { Effort = 0 };
        var faults = Assert
            .Throws<Core.InvalidInputException>(() => Mapping.JobPlanner.For(request.Problem, request.Options))
            .Faults;

        var refusal = await RefusalAsync(client, request);

        Assert.Equal(4, faults.Count);
        Assert.Equal(
            faults,
            refusal.GetFieldViolations().Select(fault => new Core.Fault(fault.Field, fault.Reason, fault.Description))
        );
    }

    [Fact]
    public async Task A_long_list_of_faults_is_cut_to_what_the_client_accepts()
    {
        var request = Problems.Chain(links: 1, demands: 1_000);
        request.Problem.Demands.ToList().ForEach(demand => demand.Units = -1);
        using var generous = GatewayChannel.Open(serve.Gateway.Address);

        var cut = await RefusalAsync(client, request);
        var whole = await RefusalAsync(new DesignService.DesignServiceClient(generous), request);

        Assert.InRange(cut.GetFieldViolations().Count, 1, 999);
        Assert.Equal("1000", cut.GetRpcStatus()!.GetDetail<ErrorInfo>().Metadata["faultCount"]);
        Assert.Equal(1_000, whole.GetFieldViolations().Count);
    }

    [Theory]
    [InlineData(63, StatusCode.InvalidArgument)]
    [InlineData(65, StatusCode.ResourceExhausted)]
    public async Task A_request_is_read_up_to_64_MiB(int mebibytes, StatusCode expected)
    {
        var request = new SolveRequest
        {
            Problem = new Problem { Name = new string('x', mebibytes << 20) },
            Options = new SolveOptions { Effort = 0 },
        };

        var error = await Assert.ThrowsAsync<RpcException>(() => client.SolveWholeAsync(request, Problems.Patiently));

        Assert.Equal(expected, error.StatusCode);
    }

    [Theory]
    [InlineData("operations/unknown", "", StatusCode.NotFound)]
    [InlineData("unknown", "", StatusCode.InvalidArgument)]
    [InlineData(null, "next", StatusCode.InvalidArgument)]
    [InlineData(null, "7", StatusCode.InvalidArgument)]
    public async Task A_page_that_does_not_exist_is_refused(string? name, string token, StatusCode expected)
    {
        name ??= (await client.SolveAsync(Problems.Chain(links: 1, demands: 1), Problems.Patiently)).Name;

        var error = await Assert.ThrowsAsync<RpcException>(async () =>
            await client.GetDesignAsync(new GetDesignRequest { Name = name, PageToken = token }, Problems.Patiently)
        );

        Assert.Equal(expected, error.StatusCode);
    }

    [Fact]
    public async Task Reflection_lists_the_services()
    {
        using var call = new ServerReflection.ServerReflectionClient(serve.Gateway.Channel).ServerReflectionInfo(
            Problems.Patiently
        );

        await call.RequestStream.WriteAsync(
            new ServerReflectionRequest { ListServices = "" },
            TestContext.Current.CancellationToken
        );
        await call.RequestStream.CompleteAsync();

        Assert.True(await call.ResponseStream.MoveNext(TestContext.Current.CancellationToken));
        var services = call.ResponseStream.Current.ListServicesResponse.Service.Select(service => service.Name);
        Assert.Superset(
            new HashSet<string> { "lineweave.v1.DesignService", "grpc.health.v1.Health" },
            services.ToHashSet()
        );
    }

    [Theory]
    [InlineData("")]
    [InlineData("lineweave.v1.DesignService")]
    public async Task Health_says_serving(string service)
    {
        var health = await new Health.HealthClient(serve.Gateway.Channel).CheckAsync(
            new HealthCheckRequest { Service = service },
            Problems.Patiently
        );

        Assert.Equal(HealthCheckResponse.Types.ServingStatus.Serving, health.Status);
    }

    private static async Task<RpcException> RefusalAsync(DesignService.DesignServiceClient client, SolveRequest request)
    {
        var refusal = await Assert.ThrowsAsync<RpcException>(() => client.SolveWholeAsync(request, Problems.Patiently));
        Assert.Equal(StatusCode.InvalidArgument, refusal.StatusCode);
        return refusal;
    }
}
