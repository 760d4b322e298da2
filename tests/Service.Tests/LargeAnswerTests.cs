using Google.Protobuf;
using Lineweave.LongRunning;

namespace Lineweave.Service.Tests;

/// <summary>Every answer reaches a client that keeps gRPC's default receive limit.</summary>
public sealed class LargeAnswerTests(ServeFixture serve) : IClassFixture<ServeFixture>
{
    private const int DefaultReceiveLimit = 4 << 20;
    private const int LongestId = 200;
    private const int LargestBatch = 1_000;

    private readonly DesignService.DesignServiceClient client = serve.Gateway.Client;

    [Fact]
    public async Task A_single_route_above_the_limit_arrives_and_a_generous_client_still_gets_it_in_one_page()
    {
        var request = LongChain();
        using var generous = GatewayChannel.Open(serve.Gateway.Address);

        var job = await client.SolveAsync(request, Problems.Patiently);
        var design = await client.GetWholeDesignAsync(job.Name, Problems.Patiently);

        Assert.InRange(design.Routes.Single().CalculateSize(), DefaultReceiveLimit, int.MaxValue);
        Assert.Equal(Problems.DesignInProcess(request), design);
        var paged = new GetDesignRequest { Name = job.Name, PageToken = job.NextPageToken };
        while (paged.PageToken.Length > 0)
        {
            var page = await new DesignService.DesignServiceClient(generous).GetDesignAsync(paged, Problems.Patiently);
            job.Design.MergeFrom(page.Design);
            paged.PageToken = page.NextPageToken;
        }

        Assert.Equal(design, job.Design);
    }

    [Fact]
    public async Task Violations_that_quote_long_texts_are_all_listed()
    {
        var request = Problems.Chain(links: 1, demands: 1);
        var design = Problems.DesignInProcess(request);
        var stranger = new LineSystem { Id = new string('x', 10_000), Links = { new string('y', 10_000) } };
        design.LineSystems.Add(Enumerable.Repeat(stranger, 1_000));
        design.Routes.Add(Enumerable.Repeat(new Route { Demand = new string('z', 10_000), Units = 1 }, 1_000));

        var verdict = await client.VerifyDesignAsync(
            new VerifyDesignRequest { Problem = request.Problem, Design = design },
            Problems.Patiently
        );

        Assert.Equal(1_000, verdict.Violations.Count);
    }

    [Fact]
    public async Task A_full_batch_of_jobs_with_long_notes_is_answered_and_listed()
    {
        await using var cluster = new Cluster();
        cluster.Settings["LINEWEAVE_BACKLOG"] = "100000";
        var gateway = await cluster.StartServeAsync();
        var request = new SolveRequest { Files = FilesWithLongNotes(), RequestId = "noted" };
        var batch = new BatchStartSolveRequest { Requests = { Enumerable.Repeat(request, LargestBatch) } };

        var started = await gateway.Client.BatchStartSolveAsync(batch, Problems.Patiently);

        Assert.Equal(LargestBatch, started.Operations.Count);
        var whole = await gateway.StateOfAsync(started.Operations[0].Name);
        Assert.InRange(whole.CalculateSize() * LargestBatch, DefaultReceiveLimit, int.MaxValue);
        var listed = await gateway.Operations.ListOperationsAsync(new ListOperationsRequest(), Problems.Patiently);
        Assert.Equal(whole.Notes, listed.Operations.Single().Metadata.Unpack<SolveMetadata>().Notes);
    }

    [Fact]
    public async Task A_problem_above_the_limit_is_read_back_and_converted()
    {
        var request = LongChain();
        var file = new InputFile { Content = ByteString.CopyFromUtf8(request.Problem.ToString()) };
        var job = await serve.Gateway.StartAsync(request);

        var stored = await client.GetWholeProblemAsync(job, Problems.Patiently);
        var converted = await client.ConvertWholeProblemAsync(new ProblemFiles { Network = file }, Problems.Patiently);

        Assert.InRange(stored.CalculateSize(), DefaultReceiveLimit, int.MaxValue);
        Assert.Equal(request.Problem, stored);
        Assert.Equal(request.Problem.Network, converted.Problem.Network);
    }

    [Fact]
    public void Notes_without_bound_are_shortened_and_the_rest_are_counted()
    {
        var notes = Gateway.Api.AnswerSizes.Fit([.. Enumerable.Repeat(new string('x', 10_000), 1_000)]);

        Assert.InRange(notes.Sum(note => note.Length), 1, 256 << 10);
        Assert.Equal($"Left out {1_000 - (notes.Count - 1)} more notes.", notes[^1]);
    }

    /// <summary>One demand along a chain whose ids take three bytes a character, converted at every node.</summary>
    private static SolveRequest LongChain()
    {
        const int Links = 2_400;
        var network = new Network();
        network.Nodes.Add(Enumerable.Range(0, Links + 1).Select(node => new Node { Id = Id(node) }));
        for (var link = 0; link < Links; link++)
        {
            network.Links.Add(
                new Link
                {
                    Id = Id(link),
                    Source = Id(link),
                    Target = Id(link + 1),
                    LengthKm = 1,
                }
            );
        }

        var problem = new Problem
        {
            Network = network,
            Demands =
            {
                new Demand
                {
                    Id = "D",
                    Source = Id(0),
                    Target = Id(Links),
                },
            },
            Limits = new Limits { ReachKm = 1 },
        };
        return new SolveRequest { Problem = problem };

        static string Id(int number) => $"{number}".PadRight(LongestId, '光');
    }

    /// <summary>Tables with columns and rows to ignore. Each note about them repeats a long file name.</summary>
    private static ProblemFiles FilesWithLongNotes()
    {
        var headings = string.Join(',', "甲乙丙丁戊".Select(letter => new string(letter, 80)));
        return new ProblemFiles
        {
            Network = Table($"source,target,{headings}\nA,B,x,x,x,x,x\n# remark\n"),
            Demands = Table($"source,target,units,{headings}\nA,B,1,x,x,x,x,x\n# remark\n"),
            Sites = Table($"name,latitude,longitude,{headings}\nA,1,1,x,x,x,x,x\nB,2,2,x,x,x,x,x\n# remark\n"),
        };

        static InputFile Table(string text) =>
            new() { Name = new string('光', LongestId), Content = ByteString.CopyFromUtf8(text) };
    }
}
