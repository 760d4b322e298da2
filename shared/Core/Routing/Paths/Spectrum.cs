using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Problems;

namespace Lineweave.Core.Routing.Paths;

/// <summary>
/// The rule that says which wavelengths a section may have on a line in service: those that are free on all its links.
/// </summary>
/// <remarks>
/// Other lines need no such rule, since interval colouring serves any load that fits. As with
/// <see cref="Transparency"/>, any part of a stretch that passes does too, so riding as far as possible stays best. A
/// link with room can always be crossed by a section of its own: gaps in the spectrum cost conversions, and block
/// nothing.
/// </remarks>
internal sealed class Spectrum
{
    private const int Unknown = -1;

    private readonly Transparency transparency;
    private readonly Joins installed;

    // For each fibre. Both are null unless its line is in service.
    private readonly WavelengthSet?[] free;
    private readonly int[]?[] lineOf;

    /// <summary>For each end, the last answer of <see cref="LinksFrom"/> while it holds.</summary>
    private readonly int[] linksFrom;

    private Spectrum(Instance fibres)
    {
        transparency = fibres.Transparency;
        installed = fibres.InstalledJoins();
        free = new WavelengthSet?[fibres.Network.LinkCount];
        lineOf = new int[]?[free.Length];
        linksFrom = [.. Enumerable.Repeat(int.MaxValue, fibres.Network.EndCount)];

        var highest = Math.Min(fibres.Capacity, SizeLimits.WavelengthNumber);
        foreach (var live in fibres.Live)
        {
            var line = fibres.Installed[live.Line];
            foreach (var (end, lit) in line.Zip(live.Lit))
            {
                free[End.Link(end)] = lit.Gaps(past: highest + 1);
                lineOf[End.Link(end)] = line;
            }

            Forget(line);
        }
    }

    /// <summary>What the live routes leave free. Null if there are none.</summary>
    public static Spectrum? Of(Instance fibres) => fibres.IsInService ? new Spectrum(fibres) : null;

    /// <summary>The most links that a section which is boarded at an end can ride on one free wavelength.</summary>
    public int LinksFrom(int boarded)
    {
        if (linksFrom[boarded] == Unknown)
        {
            linksFrom[boarded] = Probe(boarded);
        }

        return linksFrom[boarded];
    }

    /// <summary>The lowest free wavelengths for a path, as a <see cref="Flow.Tuning"/>.</summary>
    /// <returns>How many units they serve, which is 0 if a link is full.</returns>
    public long FirstFit(int[] path, Span<long> tuning)
    {
        var units = long.MaxValue;
        var start = 0;
        while (start < path.Length)
        {
            if (free[End.Link(path[start])] is not { } common)
            {
                start++;
                continue;
            }

            var next = start + 1;
            while (next < path.Length && StaysInSection(path, start, next))
            {
                common = common.Intersect(free[End.Link(path[next])]!);
                next++;
            }

            var lowest = common.IsEmpty ? default : common.Ranges[0];
            tuning[start..next].Fill(lowest.First);
            units = Math.Min(units, lowest.Count);
            start = next;
        }

        return units;
    }

    /// <summary>
    /// As many of a flow's units as find consecutive wavelengths, which may be none. A tuning that is free is kept.
    /// </summary>
    public Flow Tune(Flow flow)
    {
        if (flow.Tuning is not null && HeldBy(flow).All(held => free[held.Fibre]!.Contains(held.Range)))
        {
            return flow;
        }

        var ends = flow.Ends;
        if (!Array.Exists(ends, end => free[End.Link(end)] is not null))
        {
            return flow;
        }

        var tuning = new long[ends.Length];
        var ofPath = FirstFit(flow.Path, tuning.AsSpan(..flow.Path.Length));
        var ofBackup = FirstFit(flow.Backup ?? [], tuning.AsSpan(flow.Path.Length..));
        var units = Math.Min(flow.Units, Math.Min(ofPath, ofBackup));
        return flow with { Units = units, Tuning = tuning };
    }

    /// <summary>
    /// Gives each flow in turn its wavelengths, in as many pieces as it takes. What finds none is left out.
    /// </summary>
    public IEnumerable<Flow> TakeForAll(IEnumerable<Flow> flows)
    {
        foreach (var flow in flows)
        {
            var unitsLeft = flow.Units;
            while (unitsLeft > 0 && Tune(flow with { Units = unitsLeft }) is { Units: > 0 } piece)
            {
                Take(piece);
                unitsLeft -= piece.Units;
                yield return piece;
            }
        }
    }

    public void Take(Flow tuned) => Change(tuned, (set, range) => set.Without(range));

    public void Release(Flow tuned) => Change(tuned, (set, range) => set.With(range));

    private static IEnumerable<(int Fibre, WavelengthRange Range)> HeldBy(Flow flow) =>
        from link in flow.Ends.Zip(flow.Tuning ?? [])
        where link.Second != Flow.AnyWavelength
        select (End.Link(link.First), new WavelengthRange(link.Second, flow.Units));

    private bool StaysInSection(int[] path, int start, int next) =>
        installed.After(path[next - 1]) == path[next] && next - start < LinksFrom(path[start]);

    /// <summary>It also stops where the light does, which keeps it short on a long line.</summary>
    private int Probe(int boarded)
    {
        var links = 0;
        var section = Impairment.None;
        WavelengthSet? common = null;
        for (var end = boarded; end != End.None; end = installed.After(end))
        {
            var onLink = free[End.Link(end)]!;
            common = common?.Intersect(onLink) ?? onLink;
            section += transparency.OfLink(End.Link(end));
            if (common.IsEmpty || !transparency.Allows(section))
            {
                break;
            }

            links++;
        }

        return links;
    }

    private void Change(Flow tuned, Func<WavelengthSet, WavelengthRange, WavelengthSet> change)
    {
        int[]? lastLine = null;
        foreach (var (fibre, range) in HeldBy(tuned))
        {
            free[fibre] = change(free[fibre]!, range);
            if (lineOf[fibre] != lastLine)
            {
                lastLine = lineOf[fibre]!;
                Forget(lastLine);
            }
        }
    }

    private void Forget(int[] line)
    {
        foreach (var end in line)
        {
            linksFrom[end] = Unknown;
            linksFrom[End.Far(end)] = Unknown;
        }
    }
}
