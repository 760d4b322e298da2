using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Lineweave.Gateway.Store;

internal sealed class StoreHealthCheck(JobStore jobs) : IHealthCheck
{
    public async Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context,
        CancellationToken cancellationToken = default
    ) => HealthCheckResult.Healthy($"{await jobs.CountUnfinishedAsync(cancellationToken)} jobs are running.");
}
