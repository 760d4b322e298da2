namespace Lineweave.Reports.Gnpy;

/// <summary>
/// Where a design's wavelengths lie in the band of GNPy's stock amplifiers. A slot is named as in ITU-T G.694.1: its
/// centre is N steps of 6.25 GHz from 193.1 THz, and its width is M times 12.5 GHz.
/// </summary>
internal sealed class GnpyBand(Design design)
{
    /// <summary>No higher one is asked for, since GNPy stops without an answer at a slot outside its band.</summary>
    public const int Wavelengths = 96;

    /// <summary>The M of 50 GHz.</summary>
    public const int SlotWidth = 4;

    private const int StepsPerWavelength = 8;

    /// <summary>191.35 THz, on the fixed 50 GHz grid.</summary>
    private const int FirstCentre = -280;

    /// <summary>The last wavelength fits only if all lie 25 GHz below the fixed grid.</summary>
    public bool IsShifted { get; } =
        design
            .Routes.SelectMany(RoutePath.AllOf)
            .SelectMany(path => path.Sections)
            .Any(section => WavelengthsInside(section).Contains(Wavelengths));

    public static IEnumerable<int> WavelengthsInside(Section section)
    {
        foreach (var range in section.Wavelengths)
        {
            var last = Math.Min(range.First + range.Count - 1, Wavelengths);
            for (var wavelength = range.First; wavelength <= last; wavelength++)
            {
                yield return (int)wavelength;
            }
        }
    }

    public static bool IsPassedBy(Section section) =>
        section.Wavelengths.Any(range => range.First + range.Count - 1 > Wavelengths);

    /// <summary>The slot's N.</summary>
    public int CentreOf(int wavelength)
    {
        var onGrid = FirstCentre + (StepsPerWavelength * (wavelength - 1));
        return IsShifted ? onGrid - (StepsPerWavelength / 2) : onGrid;
    }
}
