namespace Lineweave.Reports.Gnpy;

/// <summary>
/// The ids in GNPy's files. Numbers, counted from 1, make each one unique. The user's names follow for people to read.
/// </summary>
internal static class GnpyNames
{
    public static string Roadm(int lineNumber, LineSystem line, int position) =>
        $"roadm {Place(lineNumber, line, position)}";

    public static string Transceiver(int lineNumber, LineSystem line, int position) =>
        $"trx {Place(lineNumber, line, position)}";

    /// <summary>One of the fibres and splices that lead from one position of a line system to the next.</summary>
    public static string Part(string kind, int lineNumber, int from, int to, int part, Link link) =>
        $"{kind} {lineNumber + 1}.{from + 1}-{to + 1}.{part + 1} {Label(link.Id)}";

    public static string Request(int routeNumber, RoutePath path, int sectionNumber) =>
        $"route {routeNumber + 1} {path.Role} {sectionNumber + 1} {Label(path.Route.Demand)}";

    /// <summary>GNPy prints ids on the terminal, and joins those of like requests with a bar.</summary>
    public static string Label(string name) => PlainText.Of(name).Replace("|", @"\u007c", StringComparison.Ordinal);

    private static string Place(int lineNumber, LineSystem line, int position) =>
        $"{lineNumber + 1}.{position + 1} {Label(line.Nodes[position])} ({Label(line.Id)})";
}
