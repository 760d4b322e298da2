using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Problems;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Planning.Building;

/// <summary>Finds the conversions that only change a wavelength, and the links that have none free in common.</summary>
internal sealed class Retunings(ProblemSpec spec, Instance fibres, Joins joins)
{
    private const int MostLinksInText = 6;

    /// <summary>For each link of the problem, the units that could not keep their wavelength over it.</summary>
    private readonly OrderedDictionary<int, long> unitsOn = [];

    private long conversions;

    /// <summary>Null if there are none.</summary>
    public string? Warning
    {
        get
        {
            var worstFirst = unitsOn.OrderByDescending(entry => entry.Value).ToList();
            var links = Wording.Some(worstFirst, entry => spec.Links[entry.Key].Id, MostLinksInText);
            var text =
                $"No wavelength is free from end to end on {links}, although the fibres have room. "
                + $"Changing it on the way takes {Wording.Count(conversions, "regenerator")}.";
            return conversions > 0 ? text : null;
        }
    }

    public void Add(int[] path, ReadOnlySpan<long> tuning, long units)
    {
        var extra = Sections.Count(fibres, joins, path, tuning) - Sections.Count(fibres, joins, path);
        if (extra == 0)
        {
            return;
        }

        conversions += extra * units;
        var start = 0;
        while (start < path.Length)
        {
            var next = Sections.EndOf(fibres, joins, path, start, tuning);
            var couldRideOn = Sections.EndOf(fibres, joins, path, start) > next;
            foreach (var end in couldRideOn ? path[start..(next + 1)] : [])
            {
                var link = fibres.Network.DuctOf(End.Link(end));
                unitsOn[link] = unitsOn.GetValueOrDefault(link) + units;
            }

            start = next;
        }
    }
}
