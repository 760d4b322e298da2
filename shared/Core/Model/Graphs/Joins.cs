namespace Lineweave.Core.Model.Graphs;

/// <summary>
/// The paper's node configurations: at each node, a matching of link ends. A joined pair is an OADM and an
/// unjoined end is an end terminal, so the joins alone determine the line systems.
/// </summary>
internal sealed class Joins(int[] mates)
{
    public IReadOnlyList<int> Mates => mates;

    public IEnumerable<Turn> Turns =>
        Enumerable.Range(0, mates.Length).Where(end => mates[end] > end).Select(end => new Turn(end, mates[end]));

    public static Joins None(Network network) => new([.. Enumerable.Repeat(End.None, network.EndCount)]);

    public Joins Clone() => new([.. mates]);

    public bool IsSameAs(Joins other) => other.Has(mates);

    public int MateOf(int end) => mates[end];

    /// <summary>The end by which the line system goes on after the link that this end leads into.</summary>
    public int After(int end) => mates[End.Far(end)];

    public bool Has(Turn turn) => mates[turn.A] == turn.B;

    /// <summary>Joins two ends, parting each from its present mate.</summary>
    public void Join(Turn turn)
    {
        Cut(turn.A);
        Cut(turn.B);
        mates[turn.A] = turn.B;
        mates[turn.B] = turn.A;
    }

    public void JoinAlong(int[] path)
    {
        for (var i = 1; i < path.Length; i++)
        {
            Join(Turn.Before(path, i));
        }
    }

    public void Cut(int end)
    {
        if (mates[end] != End.None)
        {
            mates[mates[end]] = End.None;
            mates[end] = End.None;
        }
    }

    /// <summary>The trails that the joins form: first those with ends, then the closed loops.</summary>
    public List<Trail> Trails()
    {
        var trails = new List<Trail>();
        var isTraced = new bool[mates.Length / 2];
        var allEnds = Enumerable.Range(0, mates.Length);
        var freeEnds = allEnds.Where(end => mates[end] == End.None);
        foreach (var start in freeEnds.Concat(allEnds))
        {
            if (!isTraced[End.Link(start)])
            {
                trails.Add(Trace(start, isTraced));
            }
        }

        return trails;
    }

    private Trail Trace(int start, bool[] isTraced)
    {
        var path = new List<int>();
        for (var end = start; end != End.None && !isTraced[End.Link(end)]; end = After(end))
        {
            isTraced[End.Link(end)] = true;
            path.Add(end);
        }

        return new Trail([.. path], IsLoop: mates[start] != End.None);
    }

    private bool Has(int[] otherMates) => mates.AsSpan().SequenceEqual(otherMates);
}
