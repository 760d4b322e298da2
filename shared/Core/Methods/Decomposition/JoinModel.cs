using Google.OrTools.Sat;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Methods.Decomposition;

/// <summary>The variables, constraints and objective of a <see cref="JoinProgram"/>, as CP-SAT takes them.</summary>
/// <remarks>
/// Nodes are independent until a constraint ties them together, so a node enters the model only then, and keeps Max
/// Thru's matching otherwise. A flow that is transparent from end to end converts only at turns that are not joined, so
/// its units are just a weight on those turns. Any other flow needs variables of its own.
/// The order in which variables and constraints are added decides which of several optima the solver returns.
/// </remarks>
internal sealed class JoinModel
{
    private readonly Instance instance;
    private readonly ILookup<int, Turn> turnsAt;
    private readonly Joins maxThru;
    private readonly SortedDictionary<Turn, BoolVar> isJoined = [];
    private readonly LinearExprBuilder objective = LinearExpr.NewBuilder();

    /// <summary>Max Thru's joins at the nodes that are not in the model.</summary>
    private readonly Joins fixedJoins;

    public JoinModel(
        Instance instance,
        IReadOnlyList<Flow> flows,
        ILookup<int, Turn> turnsAt,
        Joins maxThru,
        IEnumerable<Turn[]> forbidden
    )
    {
        this.instance = instance;
        this.turnsAt = turnsAt;
        this.maxThru = maxThru;
        foreach (var stretch in forbidden)
        {
            Sat.AddBoolOr(stretch.Select(turn => Joined(turn).Not()));
        }

        var longFlows = flows.Where(NeedsRegenerator).ToList();
        foreach (var flow in longFlows)
        {
            AddConversions(flow);
        }

        // Each join in the model saves a section for every unit of the short flows that takes its turn.
        var shortTraffic = ThroughTraffic.Of(flows.Where(flow => !NeedsRegenerator(flow)));
        fixedJoins = maxThru.Clone();
        foreach (var (turn, joined) in isJoined)
        {
            fixedJoins.Cut(turn.A);
            objective.AddTerm(joined, -shortTraffic[turn] * PathCost.PerSection);
        }

        Sat.Minimize(objective);
        var firstSections = longFlows.Sum(flow => flow.Units);
        FixedCost = shortTraffic.CostUnder(fixedJoins) + (firstSections * PathCost.PerSection);
    }

    public CpModel Sat { get; } = new();

    /// <summary>The cost of a solution is this plus its objective.</summary>
    public long FixedCost { get; }

    /// <summary>How many turns the solver decides.</summary>
    public int TurnCount => isJoined.Count;

    /// <summary>The joins of the whole network in the solver's solution.</summary>
    public Joins ReadJoins(CpSolver solver)
    {
        var joins = fixedJoins.Clone();
        foreach (var (turn, joined) in isJoined)
        {
            if (solver.BooleanValue(joined))
            {
                joins.Join(turn);
            }
        }

        return joins;
    }

    private bool NeedsRegenerator(Flow flow) => !instance.Transparency.AllowsPath(flow.Path);

    /// <summary>The literal that says a turn is joined. Asking for it brings the turn's node into the model.</summary>
    private ILiteral Joined(Turn turn)
    {
        if (!instance.CanJoin(turn))
        {
            return maxThru.Has(turn) ? Sat.TrueLiteral() : Sat.FalseLiteral();
        }

        if (!isJoined.ContainsKey(turn))
        {
            AddNode(instance.Network.NodeAt(turn.A));
        }

        return isJoined[turn];
    }

    /// <summary>A matching: a variable for each turn at the node, of which at most one uses any link end.</summary>
    private void AddNode(int node)
    {
        var uses = new List<(int End, BoolVar Joined)>();
        foreach (var turn in turnsAt[node])
        {
            var joined = Sat.NewBoolVar("");
            isJoined[turn] = joined;
            uses.Add((turn.A, joined));
            uses.Add((turn.B, joined));
        }

        foreach (var rivals in uses.GroupBy(use => use.End, use => use.Joined))
        {
            Sat.AddAtMostOne(rivals);
        }
    }

    /// <summary>
    /// A flow converts at every turn that is not joined, and somewhere within each stretch that is not transparent.
    /// </summary>
    private void AddConversions(Flow flow)
    {
        var path = flow.Path;
        var convertsBefore = new BoolVar[path.Length];
        var start = 0;
        for (var position = 1; position < path.Length; position++)
        {
            var converts = Sat.NewBoolVar("");
            convertsBefore[position] = converts;
            objective.AddTerm(converts, flow.Units * PathCost.PerSection);
            Sat.AddBoolOr([converts, Joined(Turn.Before(path, position))]);

            // For each start, only the shortest stretch that fails needs a clause: it implies those of longer ones.
            var pastLast = position + 1;
            while (!instance.Transparency.AllowsPath(path.AsSpan(start..pastLast)))
            {
                var withinStretch = convertsBefore[(start + 1)..pastLast];
                Sat.AddBoolOr(withinStretch);
                start++;
            }
        }
    }
}
