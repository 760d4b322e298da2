using System.Numerics;
using System.Runtime.CompilerServices;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Metering;

namespace Lineweave.Core.Methods.Search;

/// <summary>What moves lost when last counted, so that the same bad move is not counted over and over.</summary>
/// <remarks>
/// A cool design hardly changes, and most moves come up again with the same loss. A move is known by the joins that it
/// changes and by the course of their lines nearby. Changes farther off can still make it good, so it is counted now
/// and then.
/// </remarks>
internal sealed class RecentLosses(JoinEditor editor, bool isBrief = false)
{
    /// <summary>A move that has been skipped so many times is counted again.</summary>
    public const int MostSkips = 32;

    /// <summary>How far along its line the fingerprint looks from each changed end.</summary>
    private const int LinksAround = 6;

    /// <summary>So many leading bits of a fingerprint choose its slot. A newer move takes the slot over.</summary>
    private const int SlotBitsOfLongRun = 17;

    /// <summary>A run of a few sweeps would spend longer on clearing that many slots than it saves.</summary>
    private const int SlotBitsOfBriefRun = 11;

    private const int FingerprintBits = 64;

    /// <summary>The work of taking a fingerprint and reading its slot.</summary>
    private const int WorkPerLookup = 250;

    /// <summary>A move is skipped only if it lost over so many times the limit.</summary>
    private const int Margin = 2;

    /// <summary>The multiplier of Fibonacci hashing: 2⁶⁴ over the golden ratio.</summary>
    private const ulong Spreader = 0x9E3779B97F4A7C15;

    /// <summary>Makes every end positive before it is hashed, even <see cref="End.None"/>.</summary>
    private const int EndOffset = 1 - End.None;

    private readonly Entry[] entries = new Entry[1 << (isBrief ? SlotBitsOfBriefRun : SlotBitsOfLongRun)];

    /// <summary>Of the move that was last asked about.</summary>
    private ulong fingerprint;

    public long Work { get; private set; }

    private int SlotBits => BitOperations.Log2((uint)entries.Length);

    private ref Entry Slot => ref entries[fingerprint >> (FingerprintBits - SlotBits)];

    /// <summary>Whether the editor's move can be turned down without a count.</summary>
    public bool RuleOut(long limit)
    {
        fingerprint = TakeFingerprint();
        Work += WorkPerLookup;
        ref var entry = ref Slot;
        var isKnownToLose = entry.Fingerprint == fingerprint && entry.Loss / Margin > limit;
        if (!isKnownToLose || entry.Skips >= MostSkips)
        {
            return false;
        }

        entry.Skips++;
        return true;
    }

    /// <summary>Keeps the loss of the move that was just asked about.</summary>
    public void Note(long loss) => Slot = new Entry(fingerprint, loss, Skips: 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong hash, int end) => (hash + (ulong)(end + EndOffset)) * Spreader;

    /// <summary>A sum over the ends, so that the order in which they were changed does not matter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ulong TakeFingerprint()
    {
        var mates = editor.Mates;
        var sum = 0UL;
        foreach (var end in editor.Changed)
        {
            var mateBefore = editor.MateBefore(end);
            if (mates[end] == mateBefore)
            {
                continue;
            }

            var hash = Mix(0, end);
            hash = Mix(hash, mates[end]);
            hash = Mix(hash, mateBefore);
            var onward = mates[End.Far(end)];
            for (var links = 0; links < LinksAround && onward != End.None; links++)
            {
                hash = Mix(hash, onward);
                onward = mates[End.Far(onward)];
            }

            sum += Dice.Scramble(hash);
        }

        return sum;
    }

    private record struct Entry(ulong Fingerprint, long Loss, int Skips);
}
