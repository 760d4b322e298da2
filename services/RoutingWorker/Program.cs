using Lineweave.Core;
using Lineweave.Hosting;
using Lineweave.Hosting.Bus;

return await ServiceHost.RunAsync(() =>
{
    var settings = HostSettings.FromEnvironment(defaultAdminPort: 5081);
    var builder = ServiceHost.CreateBuilder("lineweave-routing-worker", settings);
    builder.AddBus(settings, [WorkerKind.Routing]);
    return builder.Build().MapAdmin();
});
