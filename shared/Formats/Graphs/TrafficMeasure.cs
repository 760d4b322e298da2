using System.Text.RegularExpressions;

namespace Lineweave.Formats.Graphs;

/// <summary>What a graph's traffic is counted in: wavelengths, unless the planner names a unit.</summary>
internal static partial class TrafficMeasure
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
        if (string.IsNullOrWhiteSpace(declared) || MeansWavelengths().IsMatch(declared))
        {
            return;
        }

        var advice = OptionFor(declared) is { } option
            ? $"--unit traffic={option} applies it."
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

        contents.Reading.Add($"traffic in {unit.Name}");
        return true;
    }

    /// <summary>The first unit of bit rate that a text names, as it is written there.</summary>
    public static string? RateIn(string text) => BitRate().Match(text) is { Success: true } rate ? rate.Value : null;

    /// <summary>The value of `--unit traffic=` for a bit rate such as MBITPERSEC or Gb/s.</summary>
    private static string? OptionFor(string declared)
    {
        var rate = BitRate().Match(declared);
        return rate.Success ? $"{rate.Groups["prefix"].Value.ToLowerInvariant()}bps" : null;
    }

    [GeneratedRegex(@"(?<!\p{L})(?<prefix>[kmgt]?)(ilo|ega|iga|era)?(bps|bit(s?/s)?|b/s)", RegexOptions.IgnoreCase)]
    private static partial Regex BitRate();

    [GeneratedRegex(@"^\s*(wavelength|lambda|channel|lightpath)s?\s*$", RegexOptions.IgnoreCase)]
    private static partial Regex MeansWavelengths();
}
