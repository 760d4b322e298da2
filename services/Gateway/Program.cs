using Lineweave.Gateway;
using Lineweave.Hosting;

return await ServiceHost.RunAsync(() => GatewayHost.Build(
    HostSettings.FromEnvironment(GatewaySettings.DefaultHttpPort), GatewaySettings.FromEnvironment()));
