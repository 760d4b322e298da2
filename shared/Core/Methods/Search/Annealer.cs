using System.Runtime.CompilerServices;
using Lineweave.Core.Methods.Counting;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;

namespace Lineweave.Core.Methods.Search;

/// <summary>Simulated annealing over the joins. It keeps the best joins that it has passed through.</summary>
internal sealed class Annealer
{
    private const int WorkPerPick = 15;
    private const int WorkPerStep = 8;

    private readonly Network network;
    private readonly JoinEditor editor;
    private readonly ICostModel model;
    private readonly Dice dice;
    private readonly Splice splice;
    private readonly Detour detour;
    private readonly RecentLosses? recent;
    private readonly int[] best;
    private long picks;

    public Annealer(Instance instance, JoinEditor editor, ICostModel model, Dice dice, bool skipsKnownLosses = false)
    {
        (network, this.editor, this.model, this.dice) = (instance.Network, editor, model, dice);
        splice = new Splice(instance, editor, dice);
        detour = new Detour(instance, editor, splice, dice);
        recent = skipsKnownLosses ? new RecentLosses(editor) : null;
        (best, BestCost) = (editor.Mates.ToArray(), model.Cost);
    }

    public long BestCost { get; private set; }

    public Draft Best => new(new Joins([.. best]), BestCost);

    public Draft Current => new(editor.Joins.Clone(), model.Cost);

    /// <summary>How many moves it takes to try each link end in focus about once.</summary>
    public int MovesPerSweep => splice.ChoiceCount;

    private long Work =>
        (WorkPerPick * picks) + (WorkPerStep * splice.Steps) + (3 * detour.Steps) + (recent?.Work ?? 0) + model.Work;

    /// <summary>An annealer for fibres that never fill.</summary>
    public static Annealer From(Instance instance, Joins start, Dice dice, bool skipsKnownLosses = false)
    {
        var editor = new JoinEditor(start);
        return new Annealer(instance, editor, InducedCost.For(instance, editor), dice, skipsKnownLosses);
    }

    /// <summary>A rough estimate, which sizes the search before it has run.</summary>
    public static double WorkPerSweep(Instance instance) =>
        instance.Network.EndCount
        * (6.0 + (instance.Network.NodeCount / 200.0))
        * (instance.Network.EndCount + instance.Network.NodeCount);

    public bool IsAt(Joins joins) => editor.Joins.IsSameAs(joins);

    /// <inheritdoc cref="Splice.FocusOn"/>
    public void FocusOn(ReadOnlySpan<int> nodes) => splice.FocusOn(nodes);

    /// <summary>Tries so many moves at one temperature, and returns the work that they took.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Run(double temperature, int moves)
    {
        var started = Work;
        for (picks++; moves > 0 && splice.ChoiceCount > 0; moves--, picks++)
        {
            if (!splice.TryPick(out var a, out var b))
            {
                continue;
            }

            // Drawing the limit first lets a move be given up as soon as it is hopeless.
            var limit = (long)(temperature * dice.Exponential());
            if (detour.TryPlan(a, b))
            {
                detour.Apply();
            }
            else
            {
                splice.Apply(a, b);
            }

            Judge(limit);
        }

        return Work - started;
    }

    /// <summary>Starts afresh from other valid joins.</summary>
    public void Restart(Joins joins)
    {
        for (var end = 0; end < best.Length; end++)
        {
            editor.Overwrite(end, joins.MateOf(end));
        }

        Settle();
    }

    /// <summary>Takes over another design's joins at some nodes, cuts what then does not fit, and starts afresh from there.</summary>
    public void Graft(Joins donor, IEnumerable<int> nodes)
    {
        splice.Graft(donor, [.. nodes.SelectMany(network.EndsAt)]);
        Settle();
    }

    private void Settle()
    {
        model.Propose(long.MaxValue);
        BestCost = long.MaxValue;
        Accept();
    }

    /// <summary>Keeps the move under way if it loses no more than the limit.</summary>
    private void Judge(long limit)
    {
        if (recent?.RuleOut(limit) == true)
        {
            editor.Rollback();
            return;
        }

        var loss = model.Propose(limit);
        recent?.Note(loss);
        if (loss <= limit)
        {
            Accept();
        }
        else
        {
            model.Rollback();
            editor.Rollback();
        }
    }

    private void Accept()
    {
        model.Commit();
        editor.Commit();
        if (model.Cost <= BestCost)
        {
            BestCost = model.Cost;
            editor.Mates.CopyTo(best);
        }
    }
}
