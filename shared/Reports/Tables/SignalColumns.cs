using System.Globalization;

namespace Lineweave.Reports.Tables;

/// <summary>The columns that tables gain under a signal limit.</summary>
internal static class SignalColumns
{
    public static Column<Link>[] OfLinks(Survey survey, SignalFigures signal) =>
        [
            new("GSNR (dB)", link => signal.GsnrDb(link)),
            new("GSNR basis", SignalFigures.BasisOf),
            new("Line amplifiers", link => survey.LineAmplifiersOn(link)),
        ];

    public static IEnumerable<Column<Route>> OfRoutes(SignalFigures signal, bool withBackups, bool withCourse)
    {
        yield return OfWorking("Least GSNR (dB)", LeastGsnr);
        yield return OfWorking("Least margin (dB)", LeastMargin);
        if (withCourse)
        {
            yield return OfWorking("GSNR by section (dB)", EachGsnr);
        }

        if (withBackups)
        {
            yield return RouteTable.OfBackup("Backup least GSNR (dB)", LeastGsnr);
            yield return RouteTable.OfBackup("Backup least margin (dB)", LeastMargin);
        }

        if (withBackups && withCourse)
        {
            yield return RouteTable.OfBackup("Backup GSNR by section (dB)", EachGsnr);
        }

        object LeastGsnr(RoutePath path) => signal.GsnrDb(signal.WeakestOf(path));

        object LeastMargin(RoutePath path) => signal.MarginDb(signal.WeakestOf(path));

        object EachGsnr(RoutePath path) => string.Join(Contents.Arrow, path.Sections.Select(GsnrText));

        string GsnrText(Section section) => signal.GsnrDb(section).ToString("0.00", CultureInfo.InvariantCulture);
    }

    private static Column<Route> OfWorking(string heading, Func<RoutePath, object?> cellOf) =>
        new(heading, route => cellOf(RoutePath.WorkingOf(route)));
}
