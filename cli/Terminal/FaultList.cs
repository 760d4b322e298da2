namespace Lineweave.Cli.Terminal;

internal static class FaultList
{
    private const int MostShown = 1_000;

    public static void Write(TextWriter output, string prefix, IReadOnlyList<Fault> faults)
    {
        foreach (var fault in faults.Take(MostShown))
        {
            output.WriteLine(prefix + PlainText.Of(fault.ToString()));
        }

        if (faults.Count > MostShown)
        {
            output.WriteLine($"... and {faults.Count - MostShown:N0} more.");
        }
    }
}
