using System.Runtime.CompilerServices;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Metering;

namespace Lineweave.Core.Methods.Search;

/// <summary>What moves lost when they were last counted, so that the same bad move is not counted over and over.</summary>
/// <remarks>
/// A cool design hardly changes, and most moves come up again with the same loss. A move is known by the joins that it
/// changes and by the course of their lines nearby. Changes farther off can still make it good, so it is counted now and then.
/// </remarks>
internal sealed class RecentLosses(JoinEditor editor)
{
    public const int MostSkips = 32;

    private const int LinksAround = 6;
    private const int SlotBits = 17;
    private const int WorkPerLookup = 250;

    /// <summary>A move is skipped only if it lost over so many times the limit.</summary>
    private const int Margin = 2;

    private const ulong Spreader = 0x9E3779B97F4A7C15;

    private readonly Entry[] entries = new Entry[1 << SlotBits];
    private ulong move;

    public long Work { get; private set; }

    private ref Entry Slot => ref entries[move >> (64 - SlotBits)];

    /// <summary>Whether the editor's move can be turned down without a count.</summary>
    public bool RuleOut(long limit)
    {
        (move, Work) = (Fingerprint(), Work + WorkPerLookup);
        ref var entry = ref Slot;
        return entry.Move == move && entry.Loss / Margin > limit && entry.Skips++ < MostSkips;
    }

    /// <summary>Keeps the loss of the move that was just asked about.</summary>
    public void Note(long loss) => Slot = new Entry(move, loss, Skips: 0);

    /// <summary>A sum over the ends, so that the order in which they were changed does not matter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ulong Fingerprint()
    {
        var mates = editor.Mates;
        var sum = 0UL;
        foreach (var end in editor.Changed)
        {
            if (mates[end] == editor.MateBefore(end))
            {
                continue;
            }

            var hash = Add(Add(Add(0, end), mates[end]), editor.MateBefore(end));
            for (
                var (at, left) = (mates[End.Far(end)], LinksAround);
                at != End.None && left > 0;
                at = mates[End.Far(at)], left--
            )
            {
                hash = Add(hash, at);
            }

            sum += Dice.Scramble(hash);
        }

        return sum;

        static ulong Add(ulong hash, int end) => (hash + (ulong)(end + 2)) * Spreader;
    }

    private record struct Entry(ulong Move, long Loss, int Skips);
}
