using Grpc.Core;
using Lineweave.Mapping;

namespace Lineweave.Service.Tests.Support;

internal static class Problems
{
    public static string BackboneFile => Repository.PathOf("examples/backbone.json");

    public static SolveRequest Backbone => new() { Problem = Problem.Parser.ParseJson(File.ReadAllText(BackboneFile)) };

    /// <summary>Runs until it is cancelled.</summary>
    public static SolveRequest Endless =>
        new(Backbone)
        {
            Options = new()
            {
                Algorithm = Algorithm.Search,
                TimeLimit = new() { Seconds = 86_400 },
            },
        };

    /// <summary>The options of a call that is not about deadlines.</summary>
    public static CallOptions Patiently =>
        new(deadline: Patience.Deadline, cancellationToken: TestContext.Current.CancellationToken);

    /// <summary>Demands along the whole of a chain. Long ids make large messages of an easy problem.</summary>
    public static SolveRequest Chain(int links, int demands)
    {
        return new SolveRequest
        {
            Problem = new Problem
            {
                Network = new Network
                {
                    Nodes = { Enumerable.Range(0, links + 1).Select(node => new Node { Id = Id('N', node) }) },
                    Links =
                    {
                        Enumerable
                            .Range(0, links)
                            .Select(link => new Link
                            {
                                Id = Id('L', link),
                                Source = Id('N', link),
                                Target = Id('N', link + 1),
                            }),
                    },
                },
                Demands =
                {
                    Enumerable
                        .Range(0, demands)
                        .Select(demand => new Demand
                        {
                            Id = Id('D', demand),
                            Source = Id('N', 0),
                            Target = Id('N', links),
                        }),
                },
            },
        };

        static string Id(char kind, int number) => $"{kind}{number}".PadRight(200, '-');
    }

    /// <summary>Core nodes in a cycle, an access node on each, and single units between those.</summary>
    public static SolveRequest Ring(int size, int demands, Algorithm algorithm)
    {
        var core = Enumerable.Range(0, size);
        return new SolveRequest
        {
            Options = new SolveOptions { Algorithm = algorithm },
            Problem = new Problem
            {
                Network = new Network
                {
                    Nodes =
                    {
                        core.SelectMany(i =>
                            new Node[]
                            {
                                new() { Id = $"c{i}" },
                                new() { Id = $"a{i}" },
                            }
                        ),
                    },
                    Links =
                    {
                        core.Select(i => new Link
                        {
                            Id = $"r{i}",
                            Source = $"c{i}",
                            Target = $"c{(i + 1) % size}",
                        }),
                        core.Select(i => new Link
                        {
                            Id = $"s{i}",
                            Source = $"c{i}",
                            Target = $"a{i}",
                        }),
                    },
                },
                Demands =
                {
                    Enumerable
                        .Range(0, demands)
                        .Select(i => new Demand
                        {
                            Id = $"d{i}",
                            Source = $"a{i % size}",
                            Target = $"a{(i + 2 + (i / 3)) % size}",
                        }),
                },
            },
        };
    }

    public static Design DesignInProcess(SolveRequest request) =>
        Core.Designer.Solve(Core.Problem.From(request.Problem.ToModel()), request.Options?.ToModel()).ToMessage();

    public static int CountSolved(this IEnumerable<ServiceProcess> workers) =>
        workers.SelectMany(worker => worker.Process.Log).CountLines("Solved subproblem");
}
