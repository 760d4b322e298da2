using System.Numerics;

namespace Lineweave.Core.Search;

/// <summary>Remembers what each move lost when it was last tried, so that the plainly bad ones are tried less often.</summary>
/// <remarks>
/// A move is known by its two ends and their mates, so a change at its node forgets it. Changes further away do not, and
/// a move's repairs are random, so even the worst move still gets its turn now and then.
/// </remarks>
internal sealed class MoveMemory(Instance instance, JoinEditor editor, Dice dice)
{
    private readonly (ulong Move, long Loss)[] table = new (ulong, long)[BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(16 * instance.TurnCount, 16, 1 << 17))];
    private ulong move;

    private ref (ulong Move, long Loss) Entry => ref table[(move >> 40) & (ulong)(table.Length - 1)];

    public bool IsWorthTrying(int a, int b, long limit)
    {
        // The size limits keep an end, plus one, within 16 bits.
        move = (ulong)(a + ((long)b << 16) + ((editor.Mates[a] + 1L) << 32) + ((editor.Mates[b] + 1L) << 48)) * 0x9E3779B97F4A7C15;
        return Entry.Move != move || Entry.Loss <= Tuning.Doubt * limit || dice.Below((int)Tuning.Retry) == 0;
    }

    /// <summary>Records the loss of the move last asked about. One unlucky try does not condemn a move that was good.</summary>
    public void Record(long loss) => Entry = (move, Entry.Move == move ? Math.Min(loss, (long)(Tuning.Grow * Math.Max(Entry.Loss, loss / 32))) : (long)(loss * Tuning.First));
}
