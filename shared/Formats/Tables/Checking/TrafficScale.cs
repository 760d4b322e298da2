using Lineweave.Formats.Overruling;
using Lineweave.Formats.Tables.Interpreting;
using Lineweave.Formats.Tables.Refusing;

namespace Lineweave.Formats.Tables.Checking;

/// <summary>Holds traffic that names no unit against the cells beside it, and against what is usual.</summary>
internal static class TrafficScale
{
    /// <summary>From here on, round figures are likelier to be a bit rate than wavelengths.</summary>
    private const double LikelyGigabits = 100;

    /// <summary>From here on, a bandwidth is likelier to be in Mbit/s than in Gbit/s.</summary>
    private const double LikelyMegabits = 10_000;

    /// <summary>The usual bit rates are multiples of this many Gbit/s.</summary>
    private const double RateStep = 10;

    /// <param name="figures">Those with no unit.</param>
    /// <param name="named">The units that other cells of their column name.</param>
    /// <param name="heading">Null for a matrix.</param>
    public static void Check(
        List<double> figures,
        HashSet<TrafficUnit> named,
        Table table,
        TrafficHeading? heading,
        Findings findings
    )
    {
        if (heading is { IsCount: true })
        {
            return;
        }

        var presumed = heading is { IsBitRate: true } ? Units.Gigabits : Units.Wavelengths;
        if (named.FirstOrDefault(unit => unit != presumed) is { } other)
        {
            var doubt = $"{figures[0]} has no unit, while other traffic is in {Units.Label(other)}.";
            throw Refusal(doubt, other.Name, presumed.Name);
        }

        var typical = Medians.Of(figures);
        if (presumed == Units.Gigabits && typical >= LikelyMegabits)
        {
            throw Refusal($"The bandwidth has no unit, and {typical} is a lot for Gbit/s.", "mbps", "gbps");
        }

        var areRound = figures.TrueForAll(figure => figure % RateStep == 0);
        if (heading is { IsCapacity: true } && areRound)
        {
            throw Refusal($"A capacity of {typical} could be a bit rate or wavelengths.", "gbps", "wavelengths");
        }

        if (presumed == Units.Wavelengths && areRound && typical >= LikelyGigabits)
        {
            findings.Note(
                figures.Count,
                "figure",
                $"Took {{0}} with no unit in {table.Sheet.Place} for wavelengths, though {typical} looks like a bit "
                    + "rate. If they are Gbit/s, give --unit traffic=gbps."
            );
        }

        InvalidInputException Refusal(string doubt, params string[] units) =>
            Choices.OfUnits(table.Header.Place, ColumnRole.Traffic, doubt, units);
    }
}
