using System.Numerics;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Methods.Exact;

/// <summary>The lines that a <see cref="LineTree{TBits}"/> has closed, and exactly what they connect.</summary>
internal sealed class FinishedLines<TBits>
    where TBits : unmanaged, IBinaryInteger<TBits>
{
    private readonly Transparency transparency;
    private readonly LineTracer tracer;
    private readonly Line<TBits>[] lines;

    /// <summary>The near sets for every number of lines, so that going back up the tree undoes nothing.</summary>
    private readonly TBits[][] nearOnFirst;

    public FinishedLines(Instance instance, Joins joins)
    {
        var network = instance.Network;
        transparency = instance.Transparency;
        tracer = new LineTracer(instance, joins);
        lines = new Line<TBits>[network.LinkCount];
        nearOnFirst = new TBits[network.LinkCount + 1][];

        var nearOnInstalled = new TBits[network.NodeCount];
        foreach (var line in instance.Installed)
        {
            NearSets.ConnectAlong(nearOnInstalled, tracer.StopsFrom(line[0]), transparency);
        }

        nearOnFirst[0] = nearOnInstalled;
    }

    public ref readonly Line<TBits> this[int index] => ref lines[index];

    /// <summary>The near sets on the installed lines and the first <paramref name="count"/> finished ones.</summary>
    public TBits[] NearOnFirst(int count) => nearOnFirst[count];

    /// <summary>Records a line that has just been closed. Any after it are out of date.</summary>
    public void Set(int index, in Line<TBits> line)
    {
        lines[index] = line;

        var nearBefore = nearOnFirst[index];
        nearOnFirst[index + 1] ??= new TBits[nearBefore.Length];
        var near = nearOnFirst[index + 1];
        nearBefore.CopyTo(near.AsSpan());
        if (transparency.Allows(line.Impairment))
        {
            NearSets.Connect(near, line.Nodes, line.Nodes);
        }
        else
        {
            NearSets.ConnectAlong(near, tracer.StopsFrom(line.Back.End), transparency);
        }
    }
}
