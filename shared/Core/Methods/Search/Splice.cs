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
    private const int ChainPercent = 35;

    private readonly Instance instance;
    private readonly JoinEditor editor;
    private readonly Dice dice;
    private readonly LineFitter fitter;
    private readonly int[][] joinableAt;
    private readonly int[] choices;

    public Splice(Instance instance, JoinEditor editor, Dice dice)
    {
        (this.instance, this.editor, this.dice) = (instance, editor, dice);
        fitter = new LineFitter(instance, editor, dice);
        joinableAt =
        [
            .. Enumerable
                .Range(0, instance.Network.NodeCount)
                .Select(instance.Network.EndsAt)
                .Select(ends =>
                    ends.Where(end => ends.Any(other => other != end && instance.CanJoin(new Turn(end, other))))
                        .ToArray()
                ),
        ];
        choices = [.. joinableAt.SelectMany(ends => ends)];
        ChoiceCount = choices.Length;
    }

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
    public bool TryPick(out int a, out int b) => TryPickMate(a = choices[dice.Below(ChoiceCount)], out b);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(int a, int b)
    {
        Force(a, b);

        // Sometimes a freed end pushes its way in too, which crosses ridges that single splices cannot.
        while (
            dice.Below(100) < ChainPercent
            && editor.Changed[dice.Below(editor.Changed.Length)] is var freed
            && editor.Mates[freed] == End.None
            && TryPickMate(freed, out var mate)
            && mate != editor.MateBefore(freed)
        )
        {
            Force(freed, mate);
        }

        Mend();
    }

    /// <summary>Joins the ends that the move has freed, wherever they fit.</summary>
    public void Mend()
    {
        for (var (i, count) = (0, editor.Changed.Length); i < count; i++)
        {
            Rejoin(editor.Changed[i]);
        }

        // A line that was cut short has room to grow at its other end.
        for (var (i, count) = (0, editor.Changed.Length); i < count; i++)
        {
            if (editor.Mates[editor.Changed[i]] == End.None)
            {
                Rejoin(fitter.OtherEndOf(editor.Changed[i]));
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
        foreach (var end in ends.Where(end => editor.Mates[end] != donor.MateOf(end)))
        {
            editor.Cut(end);
        }

        foreach (
            var end in ends.Where(end =>
                donor.MateOf(end) != End.None
                && editor.Mates[end] != donor.MateOf(end)
                && instance.CanJoin(new Turn(end, donor.MateOf(end)))
            )
        )
        {
            Force(end, donor.MateOf(end));
        }
    }

    private int[] Beside(int end) => instance.Network.EndsAt(instance.Network.NodeAt(end));

    private bool TryPickMate(int a, out int b)
    {
        var ends = Beside(a);
        b = ends[dice.Below(ends.Length)];
        return b != a && b != editor.Mates[a] && instance.CanJoin(new Turn(a, b));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Rejoin(int end)
    {
        var ends = Beside(end);
        var mates = editor.Mates;
        for (var (left, i) = (ends.Length, dice.Below(ends.Length)); left > 0 && mates[end] == End.None; left--)
        {
            var other = ends[i = i == 0 ? ends.Length - 1 : i - 1];
            if (
                mates[other] == End.None
                && other != end
                && instance.CanJoin(new Turn(end, other))
                && fitter.Fits(end, other)
            )
            {
                editor.Join(end, other);
            }
        }
    }
}
