using System.CommandLine;
using System.Net;
using Lineweave.Gateway;
using Lineweave.Hosting;

namespace Lineweave.Cli.Commands;

internal sealed class ServeCommand
{
    // The workers' queues end with the process, and the store sends their work again at the next start.
    private static readonly TimeSpan DrainTime = TimeSpan.FromSeconds(1);

    private readonly Option<int?> port = Port("--port", "gRPC", GatewaySettings.DefaultPort);
    private readonly Option<int?> httpPort = Port("--http-port", "JSON", GatewaySettings.DefaultHttpPort);
    private readonly Option<string> data = new("--data")
    {
        Description = "The folder that keeps the jobs; by default 'lineweave' in your local application data.",
        HelpName = "DIR",
    };

    public static Command Create()
    {
        var serve = new ServeCommand();
        var command = new Command("serve", "Run the gateway and both workers in this process, on loopback.")
        {
            serve.port,
            serve.httpPort,
            serve.data,
        };
        command.SetAction(serve.RunAsync);
        return command;
    }

    private static Option<int?> Port(string name, string protocol, int fallback) =>
        Numbers.Whole(
            name,
            $"The {protocol} port; {fallback} by default, and any free one with 0.",
            IPEndPoint.MinPort,
            IPEndPoint.MaxPort
        );

    private Task<int> RunAsync(ParseResult parsed, CancellationToken stop) =>
        ServiceHost.RunAsync(
            () =>
            {
                var settings = GatewaySettings.FromEnvironment();
                return GatewayHost.Build(
                    HostSettings.ForOneProcess() with
                    {
                        DrainTime = DrainTime,
                    },
                    settings with
                    {
                        Port = parsed.GetValue(port) ?? settings.Port,
                        HttpPort = parsed.GetValue(httpPort) ?? settings.HttpPort,
                        DataDirectory = parsed.GetValue(data) ?? settings.DataDirectory,
                    }
                );
            },
            stop
        );
}
