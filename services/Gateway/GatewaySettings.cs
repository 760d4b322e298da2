using Lineweave.Hosting;

namespace Lineweave.Gateway;

/// <summary>The settings that only the gateway has.</summary>
public sealed record GatewaySettings
{
    public const int DefaultPort = 5050;
    public const int DefaultHttpPort = 5080;

    /// <summary>The gRPC port. Without TLS it cannot be shared with HTTP/1.1. With 0 the system picks one.</summary>
    public int Port { get; init; } = DefaultPort;

    /// <summary>The folder of the job store.</summary>
    public string DataDirectory { get; init; } = Path.Combine(
        Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify), "lineweave");

    /// <summary>How long a subproblem may go unanswered before it is sent again. Each further wait is longer by as much.</summary>
    public TimeSpan ResendAfter { get; init; } = TimeSpan.FromMinutes(2);

    internal static GatewaySettings FromEnvironment()
    {
        var defaults = new GatewaySettings();
        return new GatewaySettings
        {
            Port = Setting.Port("LINEWEAVE_PORT", defaults.Port),
            DataDirectory = Setting.Text("LINEWEAVE_DATA") ?? defaults.DataDirectory,
            ResendAfter = Setting.Seconds("LINEWEAVE_RESEND_SECONDS", defaults.ResendAfter),
        };
    }
}
