using Lineweave.Gateway;
using Lineweave.Hosting;

return await ServiceHost.RunAsync(() =>
{
    var host = HostSettings.FromEnvironment();
    var settings = GatewaySettings.FromEnvironment() with { Database = Setting.Secret("LINEWEAVE_DATABASE") };
    return GatewayHost.Build(host, settings);
});
