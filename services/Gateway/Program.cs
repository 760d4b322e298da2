using Lineweave.Gateway;
using Lineweave.Hosting;

return await ServiceHost.RunAsync(() =>
    GatewayHost.Build(
        HostSettings.FromEnvironment(),
        GatewaySettings.FromEnvironment() with
        {
            Database = Setting.Secret("LINEWEAVE_DATABASE"),
        }
    )
);
