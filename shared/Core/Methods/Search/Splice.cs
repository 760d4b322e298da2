using System.Runtime.CompilerServices;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;

namespace Lineweave.Core.Methods.Search;

/// <summary>
/// The search's move: join two link ends at a node, cut whatever that makes improper or too long, and join the ends
/// that came free wherever they fit. Valid line systems stay valid.
/// </summary>
internal sealed class Splice
{
    /// <summary>How often a forced join is followed by an attempt at another, from an end that it freed.</summary>
    private const int ChainPercent = 35;

    private readonly Instance instance;
    private readonly JoinEditor editor;
    private readonly Dice dice;
    private readonly LineFitter fitter;

    /// <summary>For each node, the ends that may be joined to some other.</summary>
    private readonly int[][] joinableAt;

    /// <summary>The first <see cref="ChoiceCount"/> are the ends from which a move may start.</summary>
    private readonly int[] choices;

    public Splice(Instance instance, JoinEditor editor, Dice dice)
    {
        this.instance = instance;
        this.editor = editor;
        this.dice = dice;
        fitter = new LineFitter(instance, editor, dice);
        var nodes = Enumerable.Range(0, instance.Network.NodeCount);
        joinableAt = [.. nodes.Select(JoinableEndsAt)];
        choices = [.. joinableAt.SelectMany(ends => ends)];
        ChoiceCount = choices.Length;
    }

    /// <inheritdoc cref="LineFitter.Steps"/>
    public long Steps => fitter.Steps;

    public int ChoiceCount { get; private set; }

    /// <summary>From now on, moves start only at these nodes.</summary>
    public void FocusOn(ReadOnlySpan<int> nodes)
    {
        ChoiceCount = 0;
        foreach (var node in nodes)
        {
            joinableAt[node].CopyTo(choices, ChoiceCount);
            ChoiceCount += joinableAt[node].Length;
        }
    }

    /// <summary>Picks two ends at random. False when they cannot be joined, or already are.</summary>
    public bool TryPick(out int a, out int b)
    {
        a = choices[dice.Below(ChoiceCount)];
        return TryPickMate(a, out b);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(int a, int b)
    {
        Force(a, b);

        // Sometimes a freed end pushes its way in too, which crosses ridges that single splices cannot.
        while (dice.Below(100) < ChainPercent)
        {
            var end = editor.Changed[dice.Below(editor.Changed.Length)];
            if (!IsFree(end) || !TryPickMate(end, out var mate) || mate == editor.MateBefore(end))
            {
                break;
            }

            Force(end, mate);
        }

        Mend();
    }

    /// <summary>Joins the ends that the move has freed, wherever they fit.</summary>
    public void Mend()
    {
        // Each loop sees only the ends that had changed when it began.
        foreach (var end in editor.Changed)
        {
            Rejoin(end);
        }

        // A line that was cut short has room to grow at its other end.
        foreach (var end in editor.Changed)
        {
            if (IsFree(end))
            {
                Rejoin(fitter.OtherEndOf(end));
            }
        }
    }

    /// <summary>Joins two ends, whatever has to be cut for it.</summary>
    public void Force(int a, int b)
    {
        editor.Cut(a);
        editor.Cut(b);
        fitter.MakeFit(a, b);
        editor.Join(a, b);
    }

    /// <summary>Joins some ends as another design does, and cuts what then does not fit.</summary>
    public void Graft(Joins donor, int[] ends)
    {
        foreach (var end in ends)
        {
            if (editor.Mates[end] != donor.MateOf(end))
            {
                editor.Cut(end);
            }
        }

        foreach (var end in ends)
        {
            var wanted = donor.MateOf(end);
            var isMissing = wanted != End.None && editor.Mates[end] != wanted;
            if (isMissing && instance.CanJoin(new Turn(end, wanted)))
            {
                Force(end, wanted);
            }
        }
    }

    private int[] JoinableEndsAt(int node)
    {
        var ends = instance.Network.EndsAt(node);
        return [.. ends.Where(end => ends.Any(other => MayJoin(end, other)))];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsFree(int end) => editor.Mates[end] == End.None;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MayJoin(int a, int b) => a != b && instance.CanJoin(new Turn(a, b));

    /// <summary>All the ends at this end's node, itself included.</summary>
    private int[] Beside(int end) => instance.Network.EndsAt(instance.Network.NodeAt(end));

    private bool TryPickMate(int a, out int b)
    {
        var ends = Beside(a);
        b = ends[dice.Below(ends.Length)];
        return b != editor.Mates[a] && MayJoin(a, b);
    }

    /// <summary>Joins an end, if it is free, to the first free end that fits, going round from a random one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Rejoin(int end)
    {
        var ends = Beside(end);
        var mates = editor.Mates;
        var position = dice.Below(ends.Length);
        for (var tried = 0; tried < ends.Length && mates[end] == End.None; tried++)
        {
            position = position == 0 ? ends.Length - 1 : position - 1;
            var other = ends[position];
            if (mates[other] == End.None && MayJoin(end, other) && fitter.Fits(end, other))
            {
                editor.Join(end, other);
            }
        }
    }
}
