using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Methods.Counting;

/// <summary>
/// Adds the requests with given routes to another model. A move recounts only the routes whose turns it changed.
/// </summary>
internal sealed class GivenRouteCost : ICostModel
{
    /// <summary>The work of recounting a route, apart from its links.</summary>
    private const int WorkPerRoute = 10;

    /// <summary>The work of recounting one link of a route.</summary>
    private const int WorkPerLink = 3;

    private readonly Instance instance;
    private readonly JoinEditor editor;
    private readonly ICostModel others;
    private readonly int scale;
    private readonly Flow[] flows;
    private readonly Dictionary<Turn, int[]> flowsThrough;

    /// <summary>For each flow, what one unit costs as of the last commit.</summary>
    private readonly int[] unitCost;

    /// <summary>The flows that the move under way has recounted.</summary>
    private readonly List<Recount> recounts;
    private readonly bool[] isRecounted;
    private long cost;
    private long change;
    private long work;

    private GivenRouteCost(Instance instance, JoinEditor editor, ICostModel others, int scale)
    {
        this.instance = instance;
        this.editor = editor;
        this.others = others;
        this.scale = scale;
        flows = [.. Flow.Given(instance)];
        flowsThrough = IndexByTurn(flows);
        recounts = new List<Recount>(flows.Length);
        isRecounted = new bool[flows.Length];
        unitCost = new int[flows.Length];
        for (var flow = 0; flow < flows.Length; flow++)
        {
            unitCost[flow] = PathCost.Of(instance, editor.Joins, flows[flow].Path);
            cost += scale * flows[flow].Units * unitCost[flow];
        }
    }

    public long Cost => cost + others.Cost;

    public bool IsExact => others.IsExact;

    public long Work => work + others.Work;

    /// <summary>
    /// The model for all requests, given one for those without a route, whose costs are <paramref name="scale"/> times
    /// those of <see cref="PathCost"/>.
    /// </summary>
    public static ICostModel AddTo(ICostModel others, Instance instance, JoinEditor editor, int scale = 1) =>
        instance.SomeRoutesAreGiven ? new GivenRouteCost(instance, editor, others, scale) : others;

    public long Propose(long limit)
    {
        change = 0;
        foreach (var end in editor.Changed)
        {
            RecountThrough(end, editor.MateBefore(end));
            RecountThrough(end, editor.Mates[end]);
        }

        if (instance.RoutesAreGiven)
        {
            return change;
        }

        // The limit may be the largest long, which a gain here must not wrap round.
        var limitLeft = long.CreateSaturating((Int128)limit - change);
        return change + others.Propose(limitLeft);
    }

    public void Commit()
    {
        foreach (var recount in recounts)
        {
            unitCost[recount.Flow] = recount.UnitCost;
        }

        cost += change;
        ForgetRecounts();
        others.Commit();
    }

    public void Rollback()
    {
        ForgetRecounts();
        others.Rollback();
    }

    private static Dictionary<Turn, int[]> IndexByTurn(Flow[] flows)
    {
        var uses =
            from flow in Enumerable.Range(0, flows.Length)
            let path = flows[flow].Path
            from position in Enumerable.Range(1, path.Length - 1)
            group flow by Turn.Before(path, position);
        return uses.ToDictionary(users => users.Key, users => users.ToArray());
    }

    private void RecountThrough(int end, int mate)
    {
        // Both ends of a changed join come up, so it is taken at the lower. This also passes over a free end.
        if (mate <= end || !flowsThrough.TryGetValue(new Turn(end, mate), out var users))
        {
            return;
        }

        foreach (var flow in users)
        {
            if (isRecounted[flow])
            {
                continue;
            }

            var path = flows[flow].Path;
            var newUnitCost = PathCost.Of(instance, editor.Joins, path);
            isRecounted[flow] = true;
            recounts.Add(new Recount(flow, newUnitCost));
            change += scale * flows[flow].Units * (newUnitCost - unitCost[flow]);
            work += WorkPerRoute + (WorkPerLink * path.Length);
        }
    }

    private void ForgetRecounts()
    {
        foreach (var recount in recounts)
        {
            isRecounted[recount.Flow] = false;
        }

        recounts.Clear();
    }

    private readonly record struct Recount(int Flow, int UnitCost);
}
