namespace Lineweave.Core.Methods.Relaxations;

/// <summary>Numbers the pairs of sites that one section could join.</summary>
internal sealed class SitePairs(int nodeCount)
{
    /// <summary>Stands for every pair that no section joins. It is never direct, and worth nothing.</summary>
    public const int Apart = 0;

    /// <summary>Stands for every pair that is taken to be direct in all designs. It is worth nothing either.</summary>
    public const int Near = 1;

    /// <summary>The table has a place for every two nodes.</summary>
    public const int MostNodes = 2048;

    public const int Unreachable = short.MaxValue;

    private readonly int[] numbers = new int[nodeCount * nodeCount];
    private readonly List<int>[] partners = [.. Enumerable.Range(0, nodeCount).Select(_ => new List<int>())];
    private readonly short[]?[] sectionsFrom = new short[nodeCount][];

    /// <summary>How many numbers there are, with those two.</summary>
    public int Count { get; private set; } = Near + 1;

    public int Of(int one, int other) => numbers[(one * nodeCount) + other];

    public List<int> PartnersOf(int node) => partners[node];

    public int Add(int one, int other)
    {
        if (Of(one, other) == Apart)
        {
            Enter(one, other, Count);
            Count++;
        }

        return Of(one, other);
    }

    public void AddNear(Func<int, int, bool> areNear)
    {
        for (var one = 0; one < nodeCount; one++)
        {
            for (var other = 0; other < one; other++)
            {
                if (areNear(one, other))
                {
                    Enter(one, other, Near);
                }
            }
        }
    }

    /// <summary>The fewest sections to each node, if every pair were direct. All pairs must have been added.</summary>
    public short[] SectionsFrom(int source) => sectionsFrom[source] ??= CountSections(source);

    private void Enter(int one, int other, int number)
    {
        numbers[(one * nodeCount) + other] = number;
        numbers[(other * nodeCount) + one] = number;
        partners[one].Add(other);
        partners[other].Add(one);
    }

    private short[] CountSections(int source)
    {
        var sections = new short[nodeCount];
        Array.Fill(sections, (short)Unreachable);
        sections[source] = 0;
        var waiting = new Queue<int>([source]);
        while (waiting.TryDequeue(out var node))
        {
            foreach (var partner in partners[node])
            {
                if (sections[partner] == Unreachable)
                {
                    sections[partner] = (short)(sections[node] + 1);
                    waiting.Enqueue(partner);
                }
            }
        }

        return sections;
    }
}
