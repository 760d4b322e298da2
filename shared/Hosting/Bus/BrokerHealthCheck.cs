using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Lineweave.Hosting.Bus;

/// <summary>
/// A worker is of no use without its broker. A gateway still is: it serves finished designs, and stores new jobs.
/// </summary>
internal sealed class BrokerHealthCheck(OpenSends sends, BrokerGate gate, IServiceProviderIsService services)
    : IHealthCheck
{
    private readonly bool isGateway = services.IsService(typeof(IWorkResultHandler));
    private volatile bool wasConnected;

    public Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context,
        CancellationToken cancellationToken = default
    ) => Task.FromResult(Check());

    private HealthCheckResult Check()
    {
        if (sends.IsConnected)
        {
            wasConnected = true;
            return HealthCheckResult.Healthy();
        }

        // A starting gateway leaves the calls to the others until it knows whether there is a broker.
        var isStarting = !wasConnected && !gate.HasFailed;
        var status = isGateway && !isStarting ? HealthStatus.Degraded : HealthStatus.Unhealthy;
        return new HealthCheckResult(status, "Not connected to the broker.");
    }
}
