using System.Net;
using Grpc.Core;

namespace Lineweave.Service.Tests;

public sealed class FailureAnalysisApiTests(ServeFixture serve) : IClassFixture<ServeFixture>
{
    private const string Route = "designs:analyzeFailures";

    /// <summary>A triangle with a spur to D, which no backup can reach.</summary>
    private static readonly Problem Triangle = Problem.Parser.ParseJson(
        """
        { "network": {
            "nodes": [{"id": "A"}, {"id": "B"}, {"id": "C"}, {"id": "D"}],
            "links": [
              {"id": "AB", "source": "A", "target": "B", "riskGroups": ["duct"]},
              {"id": "BC", "source": "B", "target": "C"},
              {"id": "AC", "source": "A", "target": "C"},
              {"id": "CD", "source": "C", "target": "D", "riskGroups": ["duct"]}] },
          "demands": [
            {"source": "A", "target": "C", "id": "ring", "units": 5, "route": ["AB", "BC"],
             "protection": "PROTECTION_LINK"},
            {"source": "B", "target": "D", "id": "spur", "units": 2, "route": ["BC", "CD"],
             "protection": "PROTECTION_LINK"}] }
        """
    );

    private DesignService.DesignServiceClient Client => serve.Gateway.Client;

    [Fact]
    public async Task Grpc_and_json_give_the_failures_and_the_unprotected_units_of_a_design()
    {
        var solved = await Client.SolveAsync(new SolveRequest { Problem = Triangle }, Problems.Patiently);
        var request = new AnalyzeFailuresRequest { Problem = Triangle, Design = solved.Design };
        var check = new VerifyDesignRequest { Problem = Triangle, Design = solved.Design };
        using var json = new JsonClient(serve.Gateway);

        var answer = await Client.AnalyzeFailuresAsync(request, Problems.Patiently);
        var overJson = await json.SendAsync(HttpStatusCode.OK, "POST", Route, request.ToString());
        var verdict = await Client.VerifyDesignAsync(check, Problems.Patiently);

        Assert.Equal(
            [
                "Link BC 2 5 0",
                "RiskGroup duct 2 5 0",
                "Site C 2 0 5",
                "Link CD 2 0 0",
                "Site B 0 5 2",
                "Link AB 0 5 0",
                "Site A 0 0 5",
                "Site D 0 0 2",
                "Link AC 0 0 0",
            ],
            answer.Failures.Select(InWords)
        );
        Assert.Equal(7, answer.CarriedUnits);
        Assert.Empty(answer.NextPageToken);
        Assert.Equal(answer, AnalyzeFailuresResponse.Parser.ParseJson(overJson.ToJsonString()));
        Assert.True(verdict.Valid);
        Assert.Equal(2, verdict.UnprotectedUnits);
    }

    [Fact]
    public async Task Waiting_for_a_job_with_unprotected_units_exits_with_3()
    {
        var job = await serve.Gateway.StartAsync(new SolveRequest { Problem = Triangle });
        var program = Repository.Program("Lineweave.Cli", "lineweave");

        await using var wait = new ChildProcess(
            "dotnet",
            [program, "jobs", "wait", job, "--gateway", serve.Gateway.Address.ToString()],
            new Dictionary<string, string>(),
            serve.Cluster.PathOf("")
        );

        Assert.Equal(3, await wait.WaitForExitAsync(Patience.Limit));
    }

    [Fact]
    public async Task An_invalid_design_is_refused_with_the_rules_that_it_breaks()
    {
        var design = Problems.DesignInProcess(new SolveRequest { Problem = Triangle });
        design.Cost++;
        design.Optimal = false;

        var violation = await RefusalOfAsync(new AnalyzeFailuresRequest { Problem = Triangle, Design = design });

        Assert.Equal(("design.cost", "WRONG_COST"), (violation.Field, violation.Reason));
    }

    [Fact]
    public async Task Failures_above_the_receive_limit_come_in_pages()
    {
        var groups = Enumerable.Range(0, 21_000).Select(group => $"{group}".PadRight(200, '-')).ToList();
        var chain = Problems.Chain(links: 1, demands: 1);
        var design = Problems.DesignInProcess(chain);
        chain.Problem.Network.Links[0].RiskGroups.Add(groups);
        var request = new AnalyzeFailuresRequest { Problem = chain.Problem, Design = design };

        var first = await Client.AnalyzeFailuresAsync(request, Problems.Patiently);
        request.PageToken = first.NextPageToken;
        var second = await Client.AnalyzeFailuresAsync(request, Problems.Patiently);
        request.PageToken = "2";
        var pastTheEnd = await RefusalOfAsync(request);

        Assert.Empty(second.NextPageToken);
        var ofGroups = first.Failures.Concat(second.Failures).Where(impact => impact.Kind == FailureKind.RiskGroup);
        Assert.Equal(groups, ofGroups.Select(impact => impact.Id));
        Assert.Equal("INVALID_PAGE_TOKEN", pastTheEnd.Reason);
    }

    private static string InWords(FailureImpact impact) =>
        $"{impact.Kind} {impact.Id} {impact.DroppedUnits} {impact.SwitchedUnits} {impact.TerminatingUnits}";

    private async Task<Google.Rpc.BadRequest.Types.FieldViolation> RefusalOfAsync(AnalyzeFailuresRequest request)
    {
        var refusal = await Assert.ThrowsAsync<RpcException>(() =>
            Client.AnalyzeFailuresAsync(request, Problems.Patiently).ResponseAsync
        );
        Assert.Equal(StatusCode.InvalidArgument, refusal.StatusCode);
        return Assert.Single(refusal.GetRpcStatus()!.GetDetail<Google.Rpc.BadRequest>().FieldViolations);
    }
}
