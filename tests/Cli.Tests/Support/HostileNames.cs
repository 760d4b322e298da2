using Lineweave.V1;

namespace Lineweave.Cli.Tests.Support;

/// <summary>A chain whose every name would do something if it were taken for markup, a formula or a command.</summary>
internal static class HostileNames
{
    public static string[] Sites { get; } =
    [
        "<script>alert(1)</script>",
        "=1+1",
        "</script><img src=x onerror=alert(2)>",
        "{{data}}\"'&amp;]]>",
        "@SUM(A1);=2",
        "_x0041_",
    ];

    public static string Problem =>
        new Problem
        {
            Name = "</title><b>\u001b[2J{{script}}",
            Network = new Network { Nodes = { Sites.Select(NodeOf) }, Links = { Sites.Zip(Sites.Skip(1), LinkOf) } },
            Demands =
            {
                new Demand
                {
                    Id = "-<i>demand</i>",
                    Source = Sites[0],
                    Target = Sites[^1],
                },
            },
            LineSystems =
            {
                new LineSystem
                {
                    Id = "=<u>line</u>",
                    Nodes = { Sites[..2] },
                    Links = { $"+{Sites[1]}" },
                },
            },
        }.ToString();

    private static Node NodeOf(string id, int index) =>
        new()
        {
            Id = id,
            Latitude = 40 + index,
            Longitude = index * index,
        };

    private static Link LinkOf(string source, string target) =>
        new()
        {
            Id = $"+{target}",
            Source = source,
            Target = target,
            LengthKm = 100,
        };
}
