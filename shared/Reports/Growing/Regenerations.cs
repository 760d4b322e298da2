namespace Lineweave.Reports.Growing;

/// <summary>Says why a path is regenerated where it is.</summary>
internal static class Regenerations
{
    /// <summary>For each conversion in turn. Null where nothing calls for it.</summary>
    public static List<string?> PurposesOf(Survey survey, RoutePath path)
    {
        var purposes = new List<string?>();

        // What the light would have crossed if one wavelength had been free all the way.
        var asLight = path.Sections[0];
        foreach (var (before, after) in path.Sections.Zip(path.Sections.Skip(1)))
        {
            var joined = asLight with { Links = [.. asLight.Links, .. after.Links] };
            if (!RunsOn(survey.StretchOf(before), survey.StretchOf(after)))
            {
                purposes.Add("changes the line system");
                asLight = after;
            }
            else if (!IsWithinLimits(survey, joined))
            {
                purposes.Add("restores the signal");
                asLight = after;
            }
            else
            {
                var keepsWavelengths = before.Wavelengths.SequenceEqual(after.Wavelengths);
                purposes.Add(keepsWavelengths ? null : "only changes the wavelength");
                asLight = joined;
            }
        }

        return purposes;
    }

    private static bool RunsOn(LineStretch before, LineStretch after) =>
        before.Line == after.Line && before.To == after.From;

    private static bool IsWithinLimits(Survey survey, Section section)
    {
        var isTooLong = survey.KmOf(section.Links) > survey.Problem.Limits.ReachKm;
        var isTooWeak = survey.Signal is { } signal && !signal.Suffices(section);
        return !isTooLong && !isTooWeak;
    }
}
