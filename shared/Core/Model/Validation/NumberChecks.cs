using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Problems;

namespace Lineweave.Core.Model.Validation;

/// <summary>Checks that every number of a problem is one that makes sense in its place.</summary>
internal static class NumberChecks
{
    /// <summary>The largest price or drawing coordinate: beyond any real one, and far from overflow in a sum.</summary>
    public const double Huge = 1e15;

    private const double MostLatitude = 90;
    private const double MostLongitude = 180;

    public static void Run(ProblemSpec spec, Faults faults)
    {
        foreach (var (i, node) in spec.Nodes.Index())
        {
            var item = new Item("Node", "network.nodes", i, node.Id);
            Within(item, "latitude", node.Latitude, -MostLatitude, MostLatitude, faults);
            Within(item, "longitude", node.Longitude, -MostLongitude, MostLongitude, faults);
            Within(item, "x", node.X, -Huge, Huge, faults);
            Within(item, "y", node.Y, -Huge, Huge, faults);
        }

        CheckLengths(spec, faults);
        CheckCourses(spec, faults);
        CheckUnits(spec, faults);
        CheckPathRules(spec, faults);
        Positive("limits.reachKm", spec.Limits.ReachKm, faults);
        Positive("limits.maxLineKm", spec.Limits.MaxLineKm, faults);
        Positive("limits.maxLineLinks", spec.Limits.MaxLineLinks, faults);
        Positive("limits.wavelengthsPerFiber", spec.Limits.WavelengthsPerFiber, faults);
    }

    private static void CheckLengths(ProblemSpec spec, Faults faults)
    {
        var limits = spec.Limits;
        var limitsPaths = limits.MaxStretch is not null || spec.Demands.Any(demand => demand.MaxKm is not null);
        var needsLengths = limits.ReachKm is not null || limits.MaxLineKm is not null || limitsPaths;
        var installed = spec.LineSystems.SelectMany(line => line.Links).ToHashSet(StringComparer.Ordinal);
        foreach (var (i, link) in spec.Links.Index())
        {
            var item = new Item("Link", "network.links", i, link.Id);
            Within(item, "lengthKm", link.LengthKm, 0, SizeLimits.Km, faults);
            Within(item, "fiberPairs", link.FiberPairs, 1, SizeLimits.FiberPairs, faults);

            // A limit that is not positive has a fault of its own, and installed lines need not keep the limit.
            var fitsNoLine = limits.MaxLineKm > 0 && link.LengthKm > Instance.WithSlack(limits.MaxLineKm);
            if (link.LengthKm is null && needsLengths)
            {
                faults.Add(
                    item.Field("lengthKm"),
                    "MISSING_LENGTH",
                    $"{item} has no length, so a limit in km cannot be kept."
                );
            }
            else if (link.LengthKm is null && spec.Prices?.FiberKm > 0)
            {
                faults.Add(
                    item.Field("lengthKm"),
                    "MISSING_LENGTH",
                    $"{item} has no length, so its fibre cannot be priced by the kilometre."
                );
            }
            else if (fitsNoLine && !installed.Contains(link.Id))
            {
                faults.Add(
                    item.Field("lengthKm"),
                    "LINK_TOO_LONG",
                    $"{item} is {link.LengthKm} km long, but no line system may be longer than {limits.MaxLineKm} km."
                );
            }
        }
    }

    /// <summary>A course in another kind of coordinates is wrong throughout, so it gets one fault.</summary>
    private static void CheckCourses(ProblemSpec spec, Faults faults)
    {
        foreach (var (i, link) in spec.Links.Index())
        {
            var item = new Item("Link", "network.links", i, link.Id);
            foreach (var (place, point) in link.Course.Index().Where(point => !IsOnGlobe(point.Item)).Take(1))
            {
                Within(item, $"course[{place}].latitude", point.Latitude, -MostLatitude, MostLatitude, faults);
                Within(item, $"course[{place}].longitude", point.Longitude, -MostLongitude, MostLongitude, faults);
            }
        }
    }

    public static bool IsOnGlobe(Waypoint point) =>
        Math.Abs(point.Latitude) <= MostLatitude && Math.Abs(point.Longitude) <= MostLongitude;

    private static void CheckUnits(ProblemSpec spec, Faults faults)
    {
        var total = 0L;
        foreach (var (i, demand) in spec.Demands.Index())
        {
            if (demand.Units is >= 0 and <= SizeLimits.UnitsPerDemand)
            {
                total += demand.Units;
                continue;
            }

            var item = new Item("Demand", "demands", i, demand.Id);
            var asked = $"{item} asks for {demand.Units:N0} units";
            if (demand.Units < 0)
            {
                faults.Add(item.Field("units"), "OUT_OF_RANGE", $"{asked}; units cannot be negative.");
            }
            else
            {
                faults.Add(item.Field("units"), "TOO_LARGE", $"{asked}; the limit is {SizeLimits.UnitsPerDemand:N0}.");
            }
        }

        if (total > SizeLimits.TotalUnits)
        {
            faults.Add(
                "demands",
                "TOO_LARGE",
                $"The demands add up to {total:N0} units; the limit is {SizeLimits.TotalUnits:N0}."
            );
        }
    }

    private static void CheckPathRules(ProblemSpec spec, Faults faults)
    {
        if (spec.Limits.MaxStretch is { } stretch && !(stretch >= 1 && double.IsFinite(stretch)))
        {
            var message = $"The stretch is {stretch}; expected 1 or more, as no path is shorter than the shortest.";
            faults.Add("limits.maxStretch", "OUT_OF_RANGE", message);
        }

        foreach (var (i, demand) in spec.Demands.Index())
        {
            var item = new Item("Demand", "demands", i, demand.Id);
            if (demand.MaxKm is { } km && !(km > 0 && double.IsFinite(km)))
            {
                var message = $"{item} has maxKm {km}; expected a positive number. Leave it out for no limit.";
                faults.Add(item.Field("maxKm"), "OUT_OF_RANGE", message);
            }

            if (demand.Protection is { } protection && !Enum.IsDefined(protection))
            {
                var message = $"{item} asks for a protection that does not exist; expected none, link or node.";
                faults.Add(item.Field("protection"), "OUT_OF_RANGE", message);
            }
        }
    }

    public static void Within(Item item, string member, double? value, double least, double most, Faults faults)
    {
        // Asks whether the number is in range, not out of it, because NaN fails every comparison.
        if (value is { } number && !(number >= least && number <= most))
        {
            faults.Add(
                item.Field(member),
                "OUT_OF_RANGE",
                $"{item} has {member} {number}; expected a number from {least:#,0.##} to {most:N0}."
            );
        }
    }

    private static void Positive(string field, double? value, Faults faults)
    {
        if (value is { } number && !(number > 0 && double.IsFinite(number)))
        {
            faults.Add(
                field,
                "OUT_OF_RANGE",
                $"The limit is {number}; expected a positive number. Leave it out for no limit."
            );
        }
    }
}
