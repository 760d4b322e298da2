using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Metering;
using Lineweave.Core.Routing.Capacity;

namespace Lineweave.Core.Methods.Pricing;

/// <summary>
/// The moves of the search for price. Each changes some joins or what is lit, takes off the flows that this may
/// concern, and routes them again in a random order.
/// </summary>
/// <param name="lit">The design.</param>
/// <param name="dice">Makes every random choice.</param>
/// <param name="laysLines">False while only the fibres to light are being chosen.</param>
internal sealed class PriceMoves(LitNetwork lit, Dice dice, bool laysLines)
{
    // How often each move is drawn, in per cent. The rest reroute.
    private const int SplicePercent = 60;
    private const int DarkenPercent = 20;
    private const int LightPercent = 15;
    private const int SwapPercent = 20;

    /// <summary>Of the splices, so many only cut a join, which pays where OADMs are dear.</summary>
    private const int CutPercent = 5;

    /// <summary>Where units lack room, so many moves give each request one unit before any has a second.</summary>
    private const int SharePercent = 25;

    /// <summary>A move that only reroutes takes off at most so many flows of a fibre pair.</summary>
    private const int MostFlowsRerouted = 12;

    /// <summary>Each move tries again for up to so many requests that have blocked units.</summary>
    private const int MostBlockedTried = 4;

    /// <summary>A splice is given up once even this saving for each unit still to be routed would not do.</summary>
    private const double MostSavedSections = 0.3;

    /// <summary>However few units are left, they may still save so many sections.</summary>
    private const int LeastHopedSaving = 1;

    private readonly Network network = lit.Fibres.Network;
    private readonly FibreJoiner joiner = new(lit.Fibres, lit.Editor, dice);

    /// <summary>For each request that is to be routed again, the sections that it had.</summary>
    private readonly OrderedDictionary<int, long> lifted = [];

    private long liftedUnits;

    /// <summary>Makes a random move, which the caller keeps or undoes.</summary>
    /// <param name="lossLimit">A move that looks set to add more to the price may be given up.</param>
    /// <returns>False if it was given up, and must be undone.</returns>
    public bool TryOne(double lossLimit)
    {
        lifted.Clear();
        liftedUnits = 0;
        var fibre = DrawFibre(lit.IsLit);
        if (fibre == LitNetwork.NoFibre)
        {
            return false;
        }

        if (laysLines && dice.Below(100) < SplicePercent)
        {
            return TrySplice(End.First(fibre) + dice.Below(2), lossLimit);
        }

        var draw = dice.Below(100);
        return draw switch
        {
            < DarkenPercent => TryRelight(toOpen: LitNetwork.NoFibre, toClose: fibre),
            < DarkenPercent + LightPercent => TryRelight(DrawFibre(IsDark), toClose: LitNetwork.NoFibre),
            < DarkenPercent + LightPercent + SwapPercent => TryRelight(DrawDarkNear(fibre), toClose: fibre),
            _ => Reroute(fibre),
        };
    }

    private bool TrySplice(int a, double lossLimit)
    {
        var others = network.EndsAt(network.NodeAt(a)).Where(end => lit.IsLit(End.Link(end))).ToList();
        var b = others[dice.Below(others.Count)];
        var sectionsBefore = lit.Loading.Sections;
        if (dice.Below(100) < CutPercent && !lit.Fibres.IsInstalled(End.Link(a)))
        {
            lit.Editor.Cut(a);
        }
        else if (a != b && lit.Editor.Mates[a] != b && lit.Fibres.CanJoin(new Turn(a, b)))
        {
            joiner.Force(a, b);
            Mend();
        }

        if (lit.Editor.Changed.IsEmpty)
        {
            return false;
        }

        LiftAtChangedNodes();
        lit.Offer(sharingUnits: 1);
        var mostLoss = lossLimit + Math.Abs(lit.Tariff.OfJoin);
        return TryRouteLifted(mostSections: sectionsBefore + (mostLoss / lit.Tariff.Prices.Regenerator));
    }

    private bool TryRelight(int toOpen, int toClose)
    {
        var closes = toClose != LitNetwork.NoFibre;
        var opens = toOpen != LitNetwork.NoFibre;
        if (closes && lit.Fibres.IsInstalled(toClose))
        {
            return false;
        }

        // The joins come first, since a pair that has lost its flows looks dark.
        if (closes)
        {
            lit.Editor.Cut(End.First(toClose));
            lit.Editor.Cut(End.Far(End.First(toClose)));
        }

        if (opens)
        {
            JoinIn(End.First(toOpen), except: toClose);
            JoinIn(End.Far(End.First(toOpen)), except: toClose);
        }

        Mend(except: toClose);
        LiftAtChangedNodes();
        if (closes)
        {
            LiftAll(lit.Loading.On(toClose));
            MakeRoomNear(toClose);
        }

        if (opens)
        {
            LiftPastBothEnds(toOpen);
        }

        // Sometimes the flows may light another pair between them, and sometimes each must pay for it alone.
        lit.Offer(dice.Flip() ? liftedUnits : 1, toOpen, toClose);
        return TryRouteLifted(mostSections: double.PositiveInfinity);
    }

    private bool Reroute(int fibre)
    {
        LiftSomeOf(fibre);
        MakeRoomNear(fibre);
        lit.Offer(sharingUnits: 1);
        return TryRouteLifted(mostSections: double.PositiveInfinity);
    }

    /// <summary>Joins a newly lit end to a line at its node, or leaves it free.</summary>
    private void JoinIn(int end, int except)
    {
        var others = network
            .EndsAt(network.NodeAt(end))
            .Where(other => End.Link(other) != except && lit.IsLit(End.Link(other)))
            .Append(end)
            .ToList();
        var mate = others[dice.Below(others.Count)];
        if (laysLines && mate != end && lit.Fibres.CanJoin(new Turn(end, mate)))
        {
            joiner.Force(end, mate);
        }
    }

    /// <summary>Joins the ends that the move has freed to other lit ones, wherever they fit.</summary>
    private void Mend(int except = LitNetwork.NoFibre)
    {
        var isWorthIt = lit.Tariff.OfJoin <= 0 || dice.Flip();
        foreach (var end in isWorthIt ? lit.Editor.Changed.ToArray().Where(IsOffered) : [])
        {
            var beside = network.EndsAt(network.NodeAt(end));
            var start = dice.Below(beside.Length);
            foreach (var other in beside[start..].Concat(beside[..start]).Where(IsOffered))
            {
                joiner.TryJoin(end, other);
            }
        }

        bool IsOffered(int end) => End.Link(end) != except && lit.IsLit(End.Link(end));
    }

    /// <summary>The flows that are converted, or were, at a node whose joins have changed.</summary>
    private void LiftAtChangedNodes()
    {
        var editor = lit.Editor;
        foreach (var node in editor.Changed.ToArray().Select(network.NodeAt).Distinct())
        {
            foreach (var leaving in network.EndsAt(node))
            {
                LiftAll(lit.Loading.On(End.Link(leaving)).Where(placed => IsConvertedBefore(placed, leaving)));
            }
        }

        bool IsConvertedBefore(Placed placed, int leaving)
        {
            var position = Array.IndexOf(placed.Ends, leaving);
            var startsPath = position <= 0 || position == placed.Flow.Path.Length;
            if (startsPath)
            {
                return false;
            }

            var arrival = End.Far(placed.Ends[position - 1]);
            return editor.Mates[arrival] != leaving || editor.MateBefore(arrival) != leaving;
        }
    }

    /// <summary>The flows that a new pair could shorten.</summary>
    private void LiftPastBothEnds(int fibre)
    {
        var far = network.FarNode(End.First(fibre));
        foreach (var end in network.EndsAt(network.NodeAt(End.First(fibre))))
        {
            LiftAll(lit.Loading.On(End.Link(end)).Where(Visits));
        }

        bool Visits(Placed placed) => placed.Ends.Any(end => network.NodeAt(end) == far || network.FarNode(end) == far);
    }

    /// <summary>
    /// Takes some flows off a full pair nearby, if there is one, so that others may have their place.
    /// </summary>
    private void MakeRoomNear(int fibre)
    {
        var node = network.NodeAt(End.First(fibre) + dice.Below(2));
        var full = network.EndsAt(node).Select(End.Link).Where(near => lit.Loading.RoomOn(near) == 0).ToList();
        if (full.Count > 0)
        {
            LiftSomeOf(full[dice.Below(full.Count)]);
        }
    }

    private void LiftSomeOf(int fibre)
    {
        var flows = lit.Loading.On(fibre);
        for (var count = 1 + dice.Below(MostFlowsRerouted); count > 0 && flows.Count > 0; count--)
        {
            LiftAll([flows[dice.Below(flows.Count)]]);
        }
    }

    private void LiftAll(IEnumerable<Placed> flows)
    {
        foreach (var placed in flows.ToList())
        {
            var flow = placed.Flow;
            lit.Loading.Lift(placed);
            lifted[flow.Request] = lifted.GetValueOrDefault(flow.Request) + (flow.Units * placed.Sections);
            liftedUnits += flow.Units;
        }
    }

    private bool TryRouteLifted(double mostSections)
    {
        var hasBlocked = lit.Loading.BlockedUnits > liftedUnits;
        if (hasBlocked || lit.Loading.UnprotectedUnits > 0)
        {
            RouteWhereRoomIsShort(hasBlocked);
            return true;
        }

        return TryRouteWithin(mostSections);
    }

    /// <summary>Carrying or protecting more outweighs any price, so such a move is never given up early.</summary>
    private void RouteWhereRoomIsShort(bool hasBlocked)
    {
        List<int> requests = [.. lifted.Keys];
        if (hasBlocked)
        {
            var blocked = lit.Fibres.BySource.Where(request => lit.Loading.Waiting[request] > 0).Except(requests);
            requests.AddRange(dice.Shuffled(blocked).Take(MostBlockedTried));
        }

        // The most units often fit only when requests share the room, and none takes all that it could.
        var order = dice.Shuffled(requests);
        var backupsLast = hasBlocked && dice.Flip();
        var sharesRoom = lit.Fibres.MayFillFibers && dice.Below(100) < SharePercent;
        foreach (var request in sharesRoom ? order : [])
        {
            lit.TryCarry(request, withBackup: !backupsLast, mostUnits: 1);
        }

        lit.CarryAll(order, backupsLast);
    }

    /// <summary>False as soon as a unit finds no way, or the sections look set to pass the limit.</summary>
    private bool TryRouteWithin(double mostSections)
    {
        var sectionsLeft = lifted.Values.Sum();
        foreach (var request in dice.Shuffled(lifted.Keys))
        {
            var hopedSaving = LeastHopedSaving + (MostSavedSections * lit.Loading.BlockedUnits);
            var atBest = lit.Loading.Sections + sectionsLeft - hopedSaving;
            if (atBest > mostSections)
            {
                return false;
            }

            lit.Carry(request, withBackup: true);
            if (lit.Loading.Waiting[request] > 0)
            {
                return false;
            }

            sectionsLeft -= lifted[request];
        }

        return true;
    }

    private bool IsDark(int fibre) =>
        !lit.IsLit(fibre) && (lit.Fibres.Transparency.AllowsLink(fibre) || lit.Fibres.JoinsSaveTerminals);

    private int DrawFibre(Func<int, bool> isWanted) => Draw(Enumerable.Range(0, network.LinkCount), isWanted);

    private int DrawDarkNear(int fibre)
    {
        var node = network.NodeAt(End.First(fibre) + dice.Below(2));
        if (dice.Flip())
        {
            var ends = network.EndsAt(node);
            node = network.FarNode(ends[dice.Below(ends.Length)]);
        }

        return Draw(network.EndsAt(node).Select(End.Link).Except(lit.Beside(fibre)), IsDark);
    }

    private int Draw(IEnumerable<int> fibres, Func<int, bool> isWanted)
    {
        var wanted = fibres.Where(isWanted).ToList();
        return wanted.Count > 0 ? wanted[dice.Below(wanted.Count)] : LitNetwork.NoFibre;
    }
}
