using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Problems;

namespace Lineweave.Core.Model.Validation;

/// <summary>Checks that every number of a problem is one that makes sense in its place.</summary>
internal static class NumberChecks
{
    private const double Huge = 1e15;

    public static void Run(ProblemSpec spec, Faults faults)
    {
        foreach (var (i, node) in spec.Nodes.Index())
        {
            var item = new Item("Node", "network.nodes", i, node.Id);
            Within(item, "latitude", node.Latitude, -90, 90, faults);
            Within(item, "longitude", node.Longitude, -180, 180, faults);
            Within(item, "x", node.X, -Huge, Huge, faults);
            Within(item, "y", node.Y, -Huge, Huge, faults);
        }

        CheckLengths(spec, faults);
        CheckUnits(spec, faults);
        Positive("limits.reachKm", spec.Limits.ReachKm, faults);
        Positive("limits.maxLineKm", spec.Limits.MaxLineKm, faults);
        Positive("limits.maxLineLinks", spec.Limits.MaxLineLinks, faults);
        Positive("limits.wavelengthsPerFiber", spec.Limits.WavelengthsPerFiber, faults);
        Price("prices.endTerminal", spec.Prices?.EndTerminal, faults);
        Price("prices.oadm", spec.Prices?.Oadm, faults);
        Price("prices.transponder", spec.Prices?.Transponder, faults);
        Price("prices.regenerator", spec.Prices?.Regenerator, faults);
    }

    private static void CheckLengths(ProblemSpec spec, Faults faults)
    {
        var limits = spec.Limits;
        var installed = spec.LineSystems.SelectMany(line => line.Links).ToHashSet(StringComparer.Ordinal);
        foreach (var (i, link) in spec.Links.Index())
        {
            var item = new Item("Link", "network.links", i, link.Id);
            Within(item, "lengthKm", link.LengthKm, 0, SizeLimits.Km, faults);
            if (link.LengthKm is null && (limits.ReachKm ?? limits.MaxLineKm) is not null)
            {
                faults.Add(
                    item.Field("lengthKm"),
                    "MISSING_LENGTH",
                    $"{item} has no length, so a limit in km cannot be kept."
                );
            }
            else if (
                limits.MaxLineKm > 0
                && link.LengthKm > limits.MaxLineKm + Instance.SlackKm
                && !installed.Contains(link.Id)
            )
            {
                faults.Add(
                    item.Field("lengthKm"),
                    "LINK_TOO_LONG",
                    $"{item} is {link.LengthKm} km long, but no line system may be longer than {limits.MaxLineKm} km."
                );
            }
        }
    }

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
            var (reason, rule) =
                demand.Units < 0
                    ? ("OUT_OF_RANGE", "units cannot be negative")
                    : ("TOO_LARGE", $"the limit is {SizeLimits.UnitsPerDemand:N0}");
            faults.Add(item.Field("units"), reason, $"{item} asks for {demand.Units:N0} units; {rule}.");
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

    private static void Within(Item item, string member, double? value, double least, double most, Faults faults)
    {
        if (value is { } number && !(number >= least && number <= most))
        {
            faults.Add(
                item.Field(member),
                "OUT_OF_RANGE",
                $"{item} has {member} {number}; expected a number from {least:N0} to {most:N0}."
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

    private static void Price(string field, double? value, Faults faults)
    {
        if (value is { } number and not (>= 0 and <= Huge))
        {
            faults.Add(field, "OUT_OF_RANGE", $"The price is {number}; expected a number from 0 to {Huge:N0}.");
        }
    }
}
