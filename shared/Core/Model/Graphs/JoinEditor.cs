namespace Lineweave.Core.Model.Graphs;

/// <summary>The joins that a search works on. It knows what the move under way changed, and can undo it.</summary>
internal sealed class JoinEditor
{
    private readonly int[] mates;
    private readonly int[] matesBefore;
    private readonly int[] changed;
    private readonly bool[] isChanged;
    private int changeCount;

    public JoinEditor(Joins start)
    {
        mates = [.. start.Mates];
        matesBefore = [.. mates];
        changed = new int[mates.Length];
        isChanged = new bool[mates.Length];
        Joins = new Joins(mates);
    }

    /// <summary>A live view, which must not be changed directly.</summary>
    public Joins Joins { get; }

    public ReadOnlySpan<int> Mates => mates;

    /// <summary>Every end that the move has joined or cut.</summary>
    public ReadOnlySpan<int> Changed => changed.AsSpan(0, changeCount);

    public int MateBefore(int end) => matesBefore[end];

    /// <summary>Both ends must be free.</summary>
    public void Join(int a, int b)
    {
        Set(a, b);
        Set(b, a);
    }

    public void Cut(int end)
    {
        if (mates[end] != End.None)
        {
            Set(mates[end], End.None);
            Set(end, End.None);
        }
    }

    /// <summary>Sets one side of a join only, so the joins are whole again once every end has been written.</summary>
    public void Overwrite(int end, int mate)
    {
        if (mates[end] != mate)
        {
            Set(end, mate);
        }
    }

    public void Commit() => Settle(from: mates, into: matesBefore);

    public void Rollback() => Settle(from: matesBefore, into: mates);

    private void Set(int end, int mate)
    {
        mates[end] = mate;
        if (!isChanged[end])
        {
            isChanged[end] = true;
            changed[changeCount++] = end;
        }
    }

    private void Settle(int[] from, int[] into)
    {
        foreach (var end in Changed)
        {
            into[end] = from[end];
            isChanged[end] = false;
        }

        changeCount = 0;
    }
}
