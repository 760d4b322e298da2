using System.Net;

namespace Lineweave.Hosting;

/// <summary>The settings that all services share.</summary>
public sealed record HostSettings
{
    /// <summary>RabbitMQ's address, with credentials. Without one, messages stay inside this process.</summary>
    public Uri? Broker { get; init; }

    /// <summary>The address that every port listens on.</summary>
    public IPAddress Address { get; init; } = IPAddress.Loopback;

    /// <summary>The HTTP/1.1 port, for probes. With 0 the system picks one.</summary>
    public required int HttpPort { get; init; }

    /// <summary>How many subproblems a worker solves at once.</summary>
    public int Slots { get; init; } = Environment.ProcessorCount;

    /// <summary>How long a stopping worker may go on with its subproblems before it gives them back.</summary>
    public TimeSpan DrainTime { get; init; } = TimeSpan.FromSeconds(20);

    public static HostSettings FromEnvironment(int defaultHttpPort)
    {
        var defaults = new HostSettings { HttpPort = defaultHttpPort };
        return new HostSettings
        {
            Broker = Setting.Broker("LINEWEAVE_BROKER"),
            Address = Setting.Address("LINEWEAVE_ADDRESS", defaults.Address),
            HttpPort = Setting.Port("LINEWEAVE_HTTP_PORT", defaults.HttpPort),
            Slots = Setting.Number("LINEWEAVE_SLOTS", defaults.Slots, 1, 1024),
            DrainTime = Setting.Seconds("LINEWEAVE_DRAIN_SECONDS", defaults.DrainTime),
        };
    }
}
