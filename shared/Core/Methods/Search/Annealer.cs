using System.Runtime.CompilerServices;
using Lineweave.Core.Methods.Counting;
using Lineweave.Core.Methods.Pools;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;

namespace Lineweave.Core.Methods.Search;

/// <summary>Simulated annealing over the joins. It keeps the best joins that it has passed through.</summary>
/// <remarks>
/// A move starts from two link ends at one node, and is a <see cref="Detour"/> if one can be found, or else a
/// <see cref="Splice"/>. Its loss is what it adds to the cost, and it is kept with probability
/// exp(-loss / temperature). Work is in the units of <see cref="Allowance"/>.
/// </remarks>
internal sealed class Annealer
{
    /// <summary>The work of drawing two ends, whether or not they give a move.</summary>
    private const int WorkPerPick = 15;

    /// <summary>The work of passing one link while checking that a line is valid.</summary>
    private const int WorkPerSpliceStep = 8;

    /// <summary>The work of passing one link while planning a detour.</summary>
    private const int WorkPerDetourStep = 3;

    /// <summary>For estimates: the work that a move takes for each link end and each node of a small network.</summary>
    private const double EstimatedWorkPerElement = 6;

    /// <summary>For estimates: sets of nodes widen with the network, so every so many nodes add one to that.</summary>
    private const double NodesPerExtraWork = 200;

    /// <summary>For estimates: the work that a move takes for each pool of paths.</summary>
    private const double EstimatedWorkPerPool = 12;

    /// <summary>A limit on the loss that every move is within.</summary>
    private const long AnyLoss = long.MaxValue;

    private readonly Network network;
    private readonly JoinEditor editor;
    private readonly ICostModel model;
    private readonly Dice dice;
    private readonly Splice splice;
    private readonly Detour detour;
    private readonly RecentLosses? recentLosses;
    private readonly int[] bestMates;
    private long picks;

    public Annealer(
        Instance instance,
        JoinEditor editor,
        ICostModel model,
        Dice dice,
        RecentLosses? recentLosses = null
    )
    {
        network = instance.Network;
        this.editor = editor;
        this.model = model;
        this.dice = dice;
        splice = new Splice(instance, editor, dice);
        detour = new Detour(instance, editor, splice, dice);
        this.recentLosses = recentLosses;
        bestMates = editor.Mates.ToArray();
        BestCost = model.Cost;
        IsBestExact = model.IsExact;
    }

    public long BestCost { get; private set; }

    /// <summary>Whether <see cref="BestCost"/> is what the routes would cost, and not an estimate.</summary>
    public bool IsBestExact { get; private set; }

    public Draft Best => new(new Joins([.. bestMates]), BestCost);

    public Draft Current => new(editor.Joins.Clone(), model.Cost);

    /// <summary>How many moves it takes to try each link end in focus about once.</summary>
    public int MovesPerSweep => splice.ChoiceCount;

    private long Work
    {
        get
        {
            var picking = WorkPerPick * picks;
            var moving = (WorkPerSpliceStep * splice.Steps) + (WorkPerDetourStep * detour.Steps);
            var lookingUp = recentLosses?.Work ?? 0;
            return picking + moving + lookingUp + model.Work;
        }
    }

    /// <summary>An annealer for fibres that never fill.</summary>
    public static Annealer From(Instance instance, Joins start, Dice dice, bool skipsKnownLosses = false)
    {
        var editor = new JoinEditor(start);
        var model = InducedCost.For(instance, editor);
        return new Annealer(instance, editor, model, dice, skipsKnownLosses ? new RecentLosses(editor) : null);
    }

    /// <summary>The same for a few sweeps of a large network.</summary>
    public static Annealer ForBriefRun(Instance instance, Joins start, Dice dice)
    {
        var editor = new JoinEditor(start);
        var model = InducedCost.For(instance, editor);
        return new Annealer(instance, editor, model, dice, new RecentLosses(editor, isBrief: true));
    }

    /// <summary>A rough estimate, which sizes the search before it has run.</summary>
    public static double WorkPerSweep(Instance instance)
    {
        var network = instance.Network;
        var moves = network.EndCount;
        var elementsPerMove = network.EndCount + network.NodeCount;
        var workPerElement = EstimatedWorkPerElement + (network.NodeCount / NodesPerExtraWork);
        var workOnPools = PathPools.Suit(instance) ? EstimatedWorkPerPool * instance.ConstrainedCount : 0;
        return (moves * workPerElement * elementsPerMove) + (moves * workOnPools);
    }

    public bool IsAt(Joins joins) => editor.Joins.IsSameAs(joins);

    /// <inheritdoc cref="Splice.FocusOn"/>
    public void FocusOn(ReadOnlySpan<int> nodes) => splice.FocusOn(nodes);

    /// <summary>Tries so many moves at one temperature, and returns the work that they took.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Run(double temperature, int moves)
    {
        var workBefore = Work;

        // Even a run with nothing to pick from takes some work, so that a loop that waits on a meter ends.
        picks++;
        for (var move = 0; move < moves && splice.ChoiceCount > 0; move++)
        {
            picks++;
            if (!splice.TryPick(out var a, out var b))
            {
                continue;
            }

            // Drawing the limit first lets a move be given up as soon as it is hopeless.
            var lossLimit = (long)(temperature * dice.Exponential());
            if (detour.TryPlan(a, b))
            {
                detour.Apply();
            }
            else
            {
                splice.Apply(a, b);
            }

            KeepOrUndo(lossLimit);
        }

        return Work - workBefore;
    }

    /// <summary>Until <see cref="CountAll"/>, costs leave out the last sections of this share of the units.</summary>
    public void Overlook(double shareOfUnits)
    {
        model.Overlook(shareOfUnits);
        KeepAsNewStart();
    }

    /// <summary>Counts the present joins and the best in full, and stays at the present ones.</summary>
    public void CountAll()
    {
        var present = editor.Joins.Clone();
        var best = Best.Joins;
        model.CountAll();
        Restart(best);
        Overwrite(present);
        model.Propose(AnyLoss);
        Keep();
    }

    /// <summary>Starts afresh from other valid joins.</summary>
    public void Restart(Joins joins)
    {
        Overwrite(joins);
        KeepAsNewStart();
    }

    /// <summary>
    /// Takes over another design's joins at some nodes, cuts what then does not fit, and starts afresh from there.
    /// </summary>
    public void Graft(Joins donor, IEnumerable<int> nodes)
    {
        int[] ends = [.. nodes.SelectMany(network.EndsAt)];
        splice.Graft(donor, ends);
        KeepAsNewStart();
    }

    private void Overwrite(Joins joins)
    {
        for (var end = 0; end < network.EndCount; end++)
        {
            editor.Overwrite(end, joins.MateOf(end));
        }
    }

    /// <summary>Keeps the change under way whatever it loses, and forgets the best joins from before it.</summary>
    private void KeepAsNewStart()
    {
        model.Propose(AnyLoss);
        BestCost = long.MaxValue;
        Keep();
    }

    /// <summary>Keeps the move under way if it loses no more than the limit.</summary>
    private void KeepOrUndo(long lossLimit)
    {
        if (recentLosses is not null && recentLosses.RuleOut(lossLimit))
        {
            editor.Rollback();
            return;
        }

        var loss = model.Propose(lossLimit);
        recentLosses?.Note(loss);
        if (loss <= lossLimit)
        {
            Keep();
        }
        else
        {
            model.Rollback();
            editor.Rollback();
        }
    }

    private void Keep()
    {
        model.Commit();
        editor.Commit();
        if (model.Cost <= BestCost)
        {
            BestCost = model.Cost;
            IsBestExact = model.IsExact;
            editor.Mates.CopyTo(bestMates);
        }
    }
}
