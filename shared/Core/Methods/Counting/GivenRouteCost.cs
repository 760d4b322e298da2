using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Methods.Counting;

/// <summary>Adds the requests with given routes to another model. A move recounts only the routes whose turns it changed.</summary>
internal sealed class GivenRouteCost : ICostModel
{
    private readonly Instance instance;
    private readonly JoinEditor editor;
    private readonly ICostModel others;
    private readonly int scale;
    private readonly Flow[] flows;
    private readonly Dictionary<Turn, int[]> flowsThrough;
    private readonly int[] sections;
    private readonly int[] recounted;
    private readonly List<int> affected;
    private long cost;
    private long change;
    private long work;

    private GivenRouteCost(Instance instance, JoinEditor editor, ICostModel others, int scale)
    {
        (this.instance, this.editor, this.others, this.scale) = (instance, editor, others, scale);
        flows = [.. Flow.Given(instance)];
        flowsThrough = flows
            .SelectMany(
                (flow, i) =>
                    Enumerable.Range(1, flow.Path.Length - 1).Select(at => (Turn: Turn.Before(flow.Path, at), Flow: i))
            )
            .GroupBy(use => use.Turn, use => use.Flow)
            .ToDictionary(users => users.Key, users => users.ToArray());
        sections = [.. flows.Select(flow => Sections.Count(instance, editor.Joins, flow.Path))];
        (recounted, affected) = (new int[flows.Length], new List<int>(flows.Length));
        cost = scale * flows.Zip(sections, (flow, count) => flow.Units * count).Sum();
    }

    public long Cost => cost + others.Cost;

    public bool IsExact => others.IsExact;

    public long Work => work + others.Work;

    /// <summary>The model for all requests, given one for those without a route in which a section costs <paramref name="scale"/>.</summary>
    public static ICostModel AddTo(ICostModel others, Instance instance, JoinEditor editor, int scale = 1) =>
        instance.SomeRoutesAreGiven ? new GivenRouteCost(instance, editor, others, scale) : others;

    public long Propose(long limit)
    {
        change = 0;
        foreach (var end in editor.Changed)
        {
            Recount(end, editor.MateBefore(end));
            Recount(end, editor.Mates[end]);
        }

        return change + (instance.RoutesAreGiven ? 0 : others.Propose(long.CreateSaturating((Int128)limit - change)));
    }

    public void Commit()
    {
        foreach (var flow in affected)
        {
            sections[flow] = recounted[flow];
        }

        cost += change;
        Forget();
        others.Commit();
    }

    public void Rollback()
    {
        Forget();
        others.Rollback();
    }

    private void Recount(int end, int mate)
    {
        foreach (var flow in end < mate && flowsThrough.TryGetValue(new Turn(end, mate), out var users) ? users : [])
        {
            if (recounted[flow] == 0)
            {
                affected.Add(flow);
                recounted[flow] = Sections.Count(instance, editor.Joins, flows[flow].Path);
                change += scale * flows[flow].Units * (recounted[flow] - sections[flow]);
                work += 10 + (3 * flows[flow].Path.Length);
            }
        }
    }

    private void Forget()
    {
        foreach (var flow in affected)
        {
            recounted[flow] = 0;
        }

        affected.Clear();
    }
}
