using System.Net;
using Lineweave.Hosting.Bus;

namespace Lineweave.Hosting;

/// <summary>The settings that all services share.</summary>
public sealed record HostSettings
{
    /// <summary>Each slot is a thread, so a larger number is taken for a mistake.</summary>
    private const int MostSlots = 1024;

    /// <summary>RabbitMQ's address, with credentials. Without one, messages stay inside this process.</summary>
    public Uri? Broker { get; init; }

    /// <summary>The address that every port listens on.</summary>
    public IPAddress Address { get; init; } = IPAddress.Loopback;

    /// <summary>A plain HTTP port for probes and metrics only.</summary>
    public int? AdminPort { get; init; }

    /// <summary>Whether each log line is a JSON object.</summary>
    public bool LogsAsJson { get; init; }

    /// <summary>How many subproblems a worker solves at once.</summary>
    public int Slots { get; init; } = Environment.ProcessorCount;

    /// <summary>How long a stopping worker may go on with its subproblems before it gives them back.</summary>
    public TimeSpan DrainTime { get; init; } = TimeSpan.FromSeconds(20);

    internal BrokerTls BrokerTls { get; init; } = new();

    public static HostSettings FromEnvironment(int? defaultAdminPort = null)
    {
        var forOneProcess = ForOneProcess(defaultAdminPort);
        var broker = Setting.Broker("LINEWEAVE_BROKER");
        return forOneProcess with
        {
            Broker = broker,
            BrokerTls = BrokerTls.FromEnvironment(broker),
            Address = Setting.Address("LINEWEAVE_ADDRESS", IPAddress.Loopback),
        };
    }

    /// <summary>The settings of the environment, but on loopback and without a broker.</summary>
    public static HostSettings ForOneProcess(int? defaultAdminPort = null)
    {
        var defaults = new HostSettings();
        var adminPort = defaultAdminPort;
        if (Setting.Text("LINEWEAVE_ADMIN_PORT") is not null)
        {
            adminPort = Setting.Number("LINEWEAVE_ADMIN_PORT", fallback: 0, least: 1, IPEndPoint.MaxPort);
        }

        return new HostSettings
        {
            AdminPort = adminPort,
            LogsAsJson = Setting.Switch("LINEWEAVE_LOG_JSON"),
            Slots = Setting.Number("LINEWEAVE_SLOTS", defaults.Slots, least: 1, MostSlots),
            DrainTime = Setting.Seconds("LINEWEAVE_DRAIN_SECONDS", defaults.DrainTime),
        };
    }
}
