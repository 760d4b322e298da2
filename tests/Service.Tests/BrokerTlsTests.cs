using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;

namespace Lineweave.Service.Tests;

/// <summary>A real RabbitMQ that speaks only TLS 1.3, and wants a client certificate from a private CA.</summary>
public sealed class BrokerTlsTests(BrokerTlsTests.SecureBroker broker) : IClassFixture<BrokerTlsTests.SecureBroker>
{
    private const byte TlsHandshakeRecord = 22;
    private const int StandardTlsPort = 5671;

    [Fact]
    public async Task A_job_is_designed_over_tls_with_a_password_or_with_the_certificate_alone()
    {
        await using var cluster = new Cluster(broker.Address);
        foreach (var (name, value) in broker.Settings())
        {
            cluster.Settings[name] = value;
        }

        var withoutPassword = new UriBuilder(broker.Address) { UserName = "", Password = "" }.Uri;
        var starting = cluster.StartGatewayAsync();
        await Task.WhenAll(
            starting,
            cluster.StartDecompositionWorkersAsync(),
            cluster.AddAsync(LoneWorker.Start(withoutPassword, broker.Settings()))
        );
        var gateway = await starting;

        var design = await gateway.Client.SolveWholeAsync(Problems.Backbone, Problems.Patiently);
        var connections = await broker.Server.ControlAsync("list_connections", "ssl_protocol", "auth_mechanism");

        Assert.Equal(Problems.DesignInProcess(Problems.Backbone), design);
        Assert.Equal(["tlsv1.3\tEXTERNAL", "tlsv1.3\tPLAIN", "tlsv1.3\tPLAIN"], connections.Split('\n').Order());
        Assert.Empty(cluster.Errors);
    }

    [Fact]
    public async Task Amqps_begins_with_tls_on_any_port()
    {
        using var door = new FrontDoor(broker.Address);
        await using var worker = LoneWorker.Start(door.Address);

        using var caller = await door.NextCallerAsync();

        Assert.Equal(TlsHandshakeRecord, caller.GetStream().ReadByte());
    }

    [Theory]
    [InlineData(null, "client", "is not from an authority that this system trusts")]
    [InlineData("other-ca.crt", "client", "is not from an authority in LINEWEAVE_BROKER_CA")]
    [InlineData("ca.crt", null, "may want a client certificate")]
    [InlineData("ca.crt", "other-client", "may not accept the certificate in LINEWEAVE_BROKER_CERTIFICATE")]
    [InlineData("ca.crt", "expired-client", "The certificate in LINEWEAVE_BROKER_CERTIFICATE expired")]
    public Task A_certificate_that_either_side_refuses_is_explained(string? authority, string? client, string reason) =>
        AssertRefusedAsync(broker.Address, broker.Settings(authority, client), reason);

    [Fact]
    public Task A_certificate_for_another_host_name_is_refused() =>
        AssertRefusedAsync(
            new UriBuilder(broker.Address) { Host = "127.0.0.1" }.Uri,
            broker.Settings(),
            "is not for the host name 127.0.0.1"
        );

    [Fact]
    public Task Amqps_does_not_fall_back_on_a_plain_port() =>
        AssertRefusedAsync(
            new UriBuilder(broker.Address) { Port = broker.PlainPort }.Uri,
            broker.Settings(),
            "Is that the broker's TLS port?"
        );

    [Fact]
    public Task Amqp_on_a_tls_port_is_explained() =>
        AssertRefusedAsync(new UriBuilder(broker.Address) { Scheme = "amqp" }.Uri, [], "does it need amqps://?");

    [Fact]
    public Task A_certificate_that_names_no_user_cannot_log_in() =>
        AssertRefusedAsync(
            new UriBuilder(broker.Address) { UserName = "", Password = "" }.Uri,
            broker.Settings(client: "nobody"),
            "refused the login by certificate"
        );

    [Fact]
    public async Task An_expired_certificate_of_the_broker_is_refused()
    {
        using var door = new FrontDoor(broker.Address);
        var refused = AssertRefusedAsync(door.Address, broker.Settings(), "has expired or is not valid yet");

        Assert.False(await IsTakenForTheBrokerAsync(door, "expired-server"));
        await refused;
    }

    [Theory]
    [InlineData("amqps")]
    [InlineData("amqp")]
    public async Task On_the_standard_tls_port_an_untrusted_certificate_is_refused_too(string scheme)
    {
        using var door = OpenStandardPort(new UriBuilder(broker.Address) { Scheme = scheme }.Uri);
        await using var worker = LoneWorker.Start(door.Address);

        Assert.False(await IsTakenForTheBrokerAsync(door, "server"));
        Assert.Contains("is not from an authority", await worker.FirstWarningAsync(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_renewed_certificate_needs_no_restart()
    {
        broker.Issue("renewed", isExpired: true);
        await using var worker = LoneWorker.Start(broker.Address, broker.Settings(client: "renewed"));
        Assert.Contains("expired", await worker.FirstWarningAsync(), StringComparison.Ordinal);

        broker.Issue("renewed", isExpired: false);

        await worker.WaitUntilReadyAsync();
    }

    [Theory]
    [InlineData("amqp", "ca.crt", null, null, "LINEWEAVE_BROKER must start with amqps://")]
    [InlineData("amqps", "missing.crt", null, null, "LINEWEAVE_BROKER_CA must be a PEM file")]
    [InlineData("amqps", "client.key", null, null, "LINEWEAVE_BROKER_CA must be a PEM file")]
    [InlineData("amqps", null, "client.crt", null, "Set both LINEWEAVE_BROKER_CERTIFICATE and LINEWEAVE_BROKER_KEY")]
    [InlineData("amqps", null, "client.crt", "nobody.key", "LINEWEAVE_BROKER_CERTIFICATE and LINEWEAVE_BROKER_KEY")]
    public async Task A_bad_setting_is_refused_at_the_start(
        string scheme,
        string? authority,
        string? certificate,
        string? key,
        string complaint
    )
    {
        var settings = new Dictionary<string, string>
        {
            ["LINEWEAVE_BROKER_CA"] = broker.PathOf(authority),
            ["LINEWEAVE_BROKER_CERTIFICATE"] = broker.PathOf(certificate),
            ["LINEWEAVE_BROKER_KEY"] = broker.PathOf(key),
        };
        await using var worker = LoneWorker.Start(new UriBuilder(broker.Address) { Scheme = scheme }.Uri, settings);

        Assert.Equal(2, await worker.Process.WaitForExitAsync());
        Assert.StartsWith($"error: {complaint}", Assert.Single(worker.Process.Log), StringComparison.Ordinal);
    }

    private static FrontDoor OpenStandardPort(Uri address)
    {
        try
        {
            return new FrontDoor(address, StandardTlsPort);
        }
        catch (SocketException taken) when (taken.SocketErrorCode == SocketError.AddressAlreadyInUse)
        {
            Assert.Skip($"Another program has port {StandardTlsPort}.");
            throw;
        }
    }

    /// <summary>Shows the next caller a certificate, and sees whether it goes on to speak AMQP.</summary>
    private async Task<bool> IsTakenForTheBrokerAsync(FrontDoor door, string certificate)
    {
        using var pair = X509Certificate2.CreateFromPemFile(
            broker.PathOf($"{certificate}.crt"),
            broker.PathOf($"{certificate}.key")
        );
        using var caller = await door.NextCallerAsync();
        await using var tls = new SslStream(caller.GetStream());
        try
        {
            await tls.AuthenticateAsServerAsync(pair).WaitAsync(Patience.Limit);
            return await tls.ReadAsync(new byte[1]).AsTask().WaitAsync(Patience.Limit) > 0;
        }
        catch (Exception error) when (error is IOException or AuthenticationException)
        {
            return false;
        }
    }

    private async Task AssertRefusedAsync(Uri address, Dictionary<string, string> settings, string reason)
    {
        await using var worker = LoneWorker.Start(address, settings);

        var warning = await worker.FirstWarningAsync();

        Assert.True(warning.Contains(reason, StringComparison.Ordinal), warning);
        Assert.Equal(0, worker.Process.Log.CountLines(broker.Server.Password));
    }

    public sealed class SecureBroker : IAsyncLifetime
    {
        private const string User = "lineweave";

        private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("lineweave-certificates-");
        private readonly Authority authority = new("Ours");

        public RabbitMqServer Server { get; } = new();

        public Uri Address { get; private set; } = null!;

        public int PlainPort { get; private set; }

        /// <summary>Empty for no file, as a setting that is not given.</summary>
        public string PathOf(string? file) => file is null ? "" : Path.Combine(folder.FullName, file);

        public void Issue(string client, bool isExpired) => authority.Issue(PathOf(client), User, isExpired);

        public Dictionary<string, string> Settings(string? authorityFile = "ca.crt", string? client = "client") =>
            new()
            {
                ["LINEWEAVE_BROKER_CA"] = PathOf(authorityFile),
                ["LINEWEAVE_BROKER_CERTIFICATE"] = client is null ? "" : PathOf($"{client}.crt"),
                ["LINEWEAVE_BROKER_KEY"] = client is null ? "" : PathOf($"{client}.key"),
            };

        public async ValueTask InitializeAsync()
        {
            WriteCertificates();
            var port = FreePort.Take();
            Server.Plugins = ["rabbitmq_auth_mechanism_ssl"];
            Server.Configuration = $"""
                listeners.ssl.1 = 127.0.0.1:{port}
                ssl_options.cacertfile = {PathOf("ca.crt")}
                ssl_options.certfile = {PathOf("server.crt")}
                ssl_options.keyfile = {PathOf("server.key")}
                ssl_options.verify = verify_peer
                ssl_options.fail_if_no_peer_cert = true
                ssl_options.versions.1 = tlsv1.3
                auth_mechanisms.1 = PLAIN
                auth_mechanisms.2 = EXTERNAL
                ssl_cert_login_from = common_name
                """;
            await Server.StartAsync();

            var plain = await Server.AddVirtualHostAsync();
            PlainPort = plain.Port;
            Address = new UriBuilder(plain)
            {
                Scheme = "amqps",
                Host = "localhost",
                Port = port,
            }.Uri;
        }

        public async ValueTask DisposeAsync()
        {
            await Server.DisposeAsync();
            folder.Delete(recursive: true);
        }

        private void WriteCertificates()
        {
            authority.WriteRoot(PathOf("ca.crt"));
            authority.Issue(PathOf("server"), "localhost");
            authority.Issue(PathOf("expired-server"), "localhost", isExpired: true);
            authority.Issue(PathOf("nobody"), "nobody");
            Issue("client", isExpired: false);
            Issue("expired-client", isExpired: true);

            var other = new Authority("Other");
            other.WriteRoot(PathOf("other-ca.crt"));
            other.Issue(PathOf("other-client"), User);
        }
    }
}
