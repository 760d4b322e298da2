using Grpc.Core;
using Lineweave.Mapping;

namespace Lineweave.Service.Tests.Support;

internal static class Problems
{
    public static string BackboneFile => Repository.PathOf("examples/backbone.json");

    public static SolveRequest Backbone => new() { Problem = Problem.Parser.ParseJson(File.ReadAllText(BackboneFile)) };

    /// <summary>The options of a call that is not about deadlines.</summary>
    public static CallOptions Patiently => new(deadline: Patience.Deadline, cancellationToken: TestContext.Current.CancellationToken);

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
                    Links = { Enumerable.Range(0, links).Select(link => new Link { Id = Id('L', link), Source = Id('N', link), Target = Id('N', link + 1) }) },
                },
                Demands = { Enumerable.Range(0, demands).Select(demand => new Demand { Id = Id('D', demand), Source = Id('N', 0), Target = Id('N', links) }) },
            },
        };

        static string Id(char kind, int number) => $"{kind}{number}".PadRight(200, '-');
    }

    public static Design DesignInProcess(SolveRequest request) =>
        Core.Designer.Solve(Core.Problem.From(request.Problem.ToModel()), request.Options?.ToModel()).ToMessage();

    public static int CountSolved(this IEnumerable<ServiceProcess> workers) =>
        workers.SelectMany(worker => worker.Process.Log).Count(line => line.Contains("Solved subproblem", StringComparison.Ordinal));
}
