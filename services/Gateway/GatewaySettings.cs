using Lineweave.Gateway.Security;
using Lineweave.Hosting;

namespace Lineweave.Gateway;

/// <summary>The settings that only the gateway has.</summary>
public sealed record GatewaySettings
{
    public const int DefaultPort = 5050;
    public const int DefaultHttpPort = 5080;

    // The most that the settings may ask for.
    private const int MostRetentionDays = 36_500;
    private const int MostBacklog = 1_000_000;

    /// <summary>The gRPC port. Without TLS it cannot be shared with HTTP/1.1. With 0 the system picks one.</summary>
    public int Port { get; init; } = DefaultPort;

    /// <summary>The port for the same API as JSON.</summary>
    public int HttpPort { get; init; } = DefaultHttpPort;

    /// <summary>The folder of the job store, unless there is a database.</summary>
    public string DataDirectory { get; init; } =
        Path.Combine(
            Environment.GetFolderPath(
                Environment.SpecialFolder.LocalApplicationData,
                Environment.SpecialFolderOption.DoNotVerify
            ),
            "lineweave"
        );

    /// <summary>
    /// How long a subproblem may go unanswered before it is sent again, when the heartbeats do not say where it is.
    /// Each further wait is longer by as much.
    /// </summary>
    public TimeSpan ResendAfter { get; init; } = TimeSpan.FromMinutes(2);

    /// <summary>How long a job is kept after its end.</summary>
    public TimeSpan Retention { get; init; } = TimeSpan.FromDays(30);

    /// <summary>With so many unfinished jobs, only callers that have few of them may start more.</summary>
    public int Backlog { get; init; } = 2_000;

    /// <summary>PostgreSQL's connection string.</summary>
    internal string? Database { get; init; }

    internal SecuritySettings Security { get; init; } = new();

    public static GatewaySettings FromEnvironment()
    {
        var defaults = new GatewaySettings();
        return new GatewaySettings
        {
            Port = Setting.Port("LINEWEAVE_PORT", defaults.Port),
            HttpPort = Setting.Port("LINEWEAVE_HTTP_PORT", defaults.HttpPort),
            DataDirectory = Setting.Text("LINEWEAVE_DATA") ?? defaults.DataDirectory,
            ResendAfter = Setting.Seconds("LINEWEAVE_RESEND_SECONDS", defaults.ResendAfter),
            Retention = TimeSpan.FromDays(
                Setting.Number("LINEWEAVE_RETENTION_DAYS", defaults.Retention.Days, 1, MostRetentionDays)
            ),
            Backlog = Setting.Number("LINEWEAVE_BACKLOG", defaults.Backlog, 1, MostBacklog),
            Security = SecuritySettings.FromEnvironment(),
        };
    }
}
