using Lineweave.Formats.Tables.Interpreting;

namespace Lineweave.Formats.Graphs;

/// <summary>What a graph's traffic is counted in: wavelengths, unless the planner names a unit.</summary>
internal static class TrafficMeasure
{
    /// <param name="contents">With all its traffic, in the file's own figures.</param>
    /// <param name="declared">The unit that the file names, if any. It gets a note, and is not applied.</param>
    public static void Apply(FileContents contents, string? declared = null)
    {
        if (contents.Traffic.Count == 0 || TryOverrule(contents))
        {
            return;
        }

        contents.Reading.Add("traffic in wavelengths, or in the unit of --channel-rate");
        var unit = Units.OfTraffic(declared ?? "");
        if (string.IsNullOrWhiteSpace(declared) || unit == Units.Wavelengths)
        {
            return;
        }

        var advice = unit is not null
            ? $"--unit traffic={unit.Name} applies it."
            : "--channel-rate says how much of it a wavelength carries, and --unit traffic= names a bit rate.";
        var entries = Count(contents.Traffic.Count, "entry");
        contents.NotesOnTraffic.Add(
            $"Did not apply the unit {Quote(declared.Trim())} that the file declares for {entries} of traffic. {advice}"
        );
    }

    /// <summary>Converts the file's own figures if the planner names their unit, and says whether that is so.</summary>
    public static bool TryOverrule(FileContents contents)
    {
        if (contents.Overruling.TakeTrafficUnit() is not { } unit)
        {
            return false;
        }

        for (var i = 0; i < contents.Traffic.Count; i++)
        {
            var entry = contents.Traffic[i];
            var amount = entry.Amount * (unit.Gigabits ?? 1);
            contents.Traffic[i] = entry with { Amount = amount, IsGigabits = unit.Gigabits is not null };
        }

        contents.Reading.Add($"traffic in {Units.Label(unit)}");
        return true;
    }
}
