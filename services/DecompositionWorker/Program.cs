using Lineweave.Core;
using Lineweave.Hosting;
using Lineweave.Hosting.Bus;

return await ServiceHost.RunAsync(() =>
{
    var settings = HostSettings.FromEnvironment(defaultAdminPort: 5082);
    var builder = ServiceHost.CreateBuilder("lineweave-decomposition-worker", settings);
    builder.AddBus(settings, [WorkerKind.Decomposition]);
    return builder.Build().MapAdmin();
});
