using Lineweave.Core.Methods.Search;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;

namespace Lineweave.Core.Methods.Pricing;

/// <summary>Joins fibre pairs into valid line systems, which also take each link at most once.</summary>
internal sealed class FibreJoiner(Instance fibres, JoinEditor editor, Dice dice)
{
    private readonly LineFitter fitter = new(fibres, editor, dice);

    /// <summary>Joins two ends that can be, whatever has to be cut for it.</summary>
    public void Force(int a, int b)
    {
        editor.Cut(a);
        editor.Cut(b);
        fitter.MakeFit(a, b);
        editor.Join(a, b);
        CutWhereLinksRepeat(a, b);
    }

    /// <summary>Joins two free ends if nothing has to be cut for it.</summary>
    public bool TryJoin(int a, int b)
    {
        var areFree = a != b && editor.Mates[a] == End.None && editor.Mates[b] == End.None;
        if (!areFree || !fibres.CanJoin(new Turn(a, b)) || !fitter.Fits(a, b))
        {
            return false;
        }

        var sharesLink = Beyond(a).Select(DuctOf).Intersect(Beyond(b).Select(DuctOf)).Any();
        if (!sharesLink)
        {
            editor.Join(a, b);
        }

        return !sharesLink;
    }

    /// <summary>The line beyond <paramref name="a"/> keeps its links.</summary>
    private void CutWhereLinksRepeat(int a, int b)
    {
        var taken = Beyond(a).Select(DuctOf).ToHashSet();
        var repeat = Beyond(b).FirstOrDefault(end => taken.Contains(DuctOf(end)), End.None);
        if (repeat != End.None)
        {
            editor.Cut(repeat);
        }
    }

    private int DuctOf(int end) => fibres.Network.DuctOf(End.Link(end));

    private IEnumerable<int> Beyond(int end)
    {
        for (; end != End.None; end = editor.Joins.After(end))
        {
            yield return end;
        }
    }
}
