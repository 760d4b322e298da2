using Google.OrTools.Sat;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Routing.Pairs;

/// <summary>
/// Whether any two paths avoid each other's risks within their lengths, as an integer program: two unit flows, and for
/// each risk the choice of which flow may run it. With risk groups or lengths the question is NP-complete.
/// </summary>
internal sealed class PairProgram
{
    /// <summary>One thread and a limit in work, so that the answer is the same on every machine.</summary>
    private const string Settings = "num_workers: 1, max_deterministic_time: 10";

    /// <summary>Lengths are rounded down to whole steps, so that a refusal holds for the true ones too.</summary>
    private const double StepsPerKm = 1e7;

    private readonly Instance instance;
    private readonly Request request;
    private readonly CpModel model = new();

    private PairProgram(Instance instance, Request request)
    {
        this.instance = instance;
        this.request = request;
    }

    /// <returns>The two paths if it found some, and else whether it proved that there are none.</returns>
    public static (Flow? Pair, bool IsImpossible) Solve(Instance instance, int index, double workingKm, double backupKm)
    {
        var program = new PairProgram(instance, instance.Requests[index]);
        var working = program.AddFlow(workingKm);
        var backup = program.AddFlow(backupKm);
        program.KeepApart(working, backup);

        using var solver = new CpSolver { StringParameters = Settings };
        var status = solver.Solve(program.model);
        if (status is not (CpSolverStatus.Optimal or CpSolverStatus.Feasible))
        {
            return (null, status == CpSolverStatus.Infeasible);
        }

        var pair = new Flow(index, program.request.Units, program.Read(working, solver), program.Read(backup, solver));
        var network = instance.Network;
        var isWithinLengths = network.LengthOf(pair.Path) <= workingKm && network.LengthOf(pair.Backup) <= backupKm;
        return (isWithinLengths ? pair : null, IsImpossible: false);
    }

    /// <returns>For each link end, whether the flow leaves by it.</returns>
    private BoolVar[] AddFlow(double mostKm)
    {
        var network = instance.Network;
        var ends = Enumerable.Range(0, network.EndCount).ToArray();
        BoolVar[] leaves = [.. ends.Select(_ => model.NewBoolVar(""))];
        foreach (var end in ends.Where(end => !instance.Transparency.AllowsLink(End.Link(end))))
        {
            model.Add(leaves[end] == 0);
        }

        for (var node = 0; node < network.NodeCount; node++)
        {
            var leaving = LinearExpr.Sum(network.EndsAt(node).Select(end => leaves[end]));
            var entering = LinearExpr.Sum(network.EndsAt(node).Select(end => leaves[End.Far(end)]));
            var supply = (node == request.Source ? 1 : 0) - (node == request.Target ? 1 : 0);
            model.Add(leaving - entering == supply);
        }

        var allKm = ends.Sum(end => network.Km(End.Link(end)));
        if (mostKm < allKm)
        {
            var steps = ends.Select(end => (long)(network.Km(End.Link(end)) * StepsPerKm));
            model.Add(LinearExpr.WeightedSum(leaves, steps) <= (long)Math.Ceiling(mostKm * StepsPerKm));
        }

        return leaves;
    }

    private void KeepApart(BoolVar[] working, BoolVar[] backup)
    {
        foreach (var risk in Enumerable.Range(0, instance.Risks.Count).Where(Counts))
        {
            var isWorkings = model.NewBoolVar("");
            foreach (var link in instance.Risks.LinksOf(risk))
            {
                foreach (var end in (int[])[End.First(link), End.Far(End.First(link))])
                {
                    model.AddImplication(working[end], isWorkings);
                    model.AddImplication(backup[end], isWorkings.Not());
                }
            }
        }
    }

    private bool Counts(int risk)
    {
        if (instance.Risks.KindOf(risk) != RiskKind.Node)
        {
            return true;
        }

        var node = instance.Risks.SubjectOf(risk);
        return request.Protection == Protection.Node && node != request.Source && node != request.Target;
    }

    private int[] Read(BoolVar[] leaves, CpSolver solver)
    {
        var used = Enumerable.Range(0, leaves.Length).Where(end => solver.BooleanValue(leaves[end]));
        return SimplePaths.TakeFrom([.. used], instance.Network, request);
    }
}
