using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Grpc.Core;
using Lineweave.LongRunning;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace Lineweave.Service.Tests;

/// <summary>One gateway with TLS, two API keys and a JWT issuer.</summary>
public sealed class SecurityTests(SecurityTests.Guarded guarded) : IClassFixture<SecurityTests.Guarded>
{
    private const string FirstKey = "the-key-of-the-first-caller";
    private const string SecondKey = "the-key-of-the-second-caller";
    private const string Issuer = "test-issuer";
    private static readonly ECDsaSecurityKey SigningKey = new(ECDsa.Create(ECCurve.NamedCurves.nistP256));

    public static TheoryData<string, string> RoutesOfAJob =>
        new()
        {
            { "GET", "" },
            { "GET", "/design" },
            { "GET", "/problem" },
            { "GET", "/progress" },
            { "GET", "/report" },
            { "POST", ":wait" },
            { "POST", ":cancel" },
            { "DELETE", "" },
        };

    [Theory]
    [MemberData(nameof(RoutesOfAJob))]
    public async Task A_job_exists_only_for_its_owner(string method, string route)
    {
        var job = await SolveAsync(FirstKey);

        Assert.Equal(HttpStatusCode.Unauthorized, await guarded.StatusAsync(null, method, $"/v1/{job}{route}"));
        Assert.Equal(HttpStatusCode.NotFound, await guarded.StatusAsync(SecondKey, method, $"/v1/{job}{route}"));
        Assert.Equal(
            HttpStatusCode.NotFound,
            await guarded.StatusAsync(Token(subject: "first"), method, $"/v1/{job}{route}")
        );
        Assert.Equal(HttpStatusCode.OK, await guarded.StatusAsync(FirstKey, method, $"/v1/{job}{route}"));
    }

    [Fact]
    public async Task Lists_and_request_ids_are_each_callers_own()
    {
        var token = Token(subject: "lister");
        var others = await SolveAsync(FirstKey, "same");
        var own = await SolveAsync(token, "same");

        using var channel = guarded.Open(token);
        var listed = await new Operations.OperationsClient(channel).ListOperationsAsync(new(), Problems.Patiently);

        Assert.NotEqual(others, own);
        Assert.Equal(own, Assert.Single(listed.Operations).Name);
    }

    [Fact]
    public async Task Only_a_good_token_is_let_in_and_none_is_logged()
    {
        using var stranger = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        string?[] tokens =
        [
            null,
            "not-a-key-of-this-gateway",
            Token(hours: -1),
            Token(audience: "another"),
            Token(issuer: "another"),
            Token(subject: null),
            Token(key: new ECDsaSecurityKey(stranger)),
        ];

        foreach (var token in tokens)
        {
            Assert.Contains(
                await Jobs.StatusOfAsync(() => SolveAsync(token)),
                (StatusCode[])[StatusCode.Unauthenticated, StatusCode.PermissionDenied]
            );
        }

        await guarded.Gateway.Process.WaitForLogAsync(await SolveAsync(FirstKey));
        Assert.All(tokens.Append(FirstKey).OfType<string>(), token =>
            Assert.Equal(0, guarded.Gateway.Process.Log.CountLines(token))
        );
    }

    [Fact]
    public async Task The_command_line_sends_its_token_and_trusts_the_given_authority()
    {
        string[] list =
        [
            "jobs",
            "list",
            "--gateway",
            guarded.Address.ToString(),
            "--ca-file",
            guarded.Cluster.PathOf("tls.crt"),
        ];
        await using var without = Cluster.Command(list);
        await using var with = Cluster.Command(new() { ["LINEWEAVE_TOKEN"] = SecondKey }, list);

        Assert.Equal((1, 0), (await without.WaitForExitAsync(), await with.WaitForExitAsync()));
        Assert.Contains("needs an API key or a JWT", Assert.Single(without.Log), StringComparison.Ordinal);
    }

    [Fact]
    public void Listening_beyond_loopback_needs_authentication_or_consent()
    {
        var refusal = Assert.Throws<Hosting.InvalidSettingException>(() =>
            new Gateway.Security.SecuritySettings().Check(IPAddress.Any)
        );
        new Gateway.Security.SecuritySettings { AllowUnauthenticated = true }.Check(IPAddress.Any);

        Assert.StartsWith(
            "Refusing to listen on 0.0.0.0 without authentication.",
            refusal.Message,
            StringComparison.Ordinal
        );
    }

    private static string Token(
        string? subject = "someone",
        string issuer = Issuer,
        string audience = "lineweave",
        int hours = 1,
        SecurityKey? key = null
    ) =>
        new JsonWebTokenHandler().CreateToken(
            new SecurityTokenDescriptor
            {
                Issuer = issuer,
                Audience = audience,
                Claims = subject is null ? [] : new Dictionary<string, object> { ["sub"] = subject },
                NotBefore = DateTime.UtcNow.AddHours(-2),
                Expires = DateTime.UtcNow.AddHours(hours),
                SigningCredentials = new(key ?? SigningKey, SecurityAlgorithms.EcdsaSha256),
            }
        );

    private async Task<string> SolveAsync(string? token, string requestId = "")
    {
        using var channel = guarded.Open(token);
        var request = new SolveRequest(Problems.Chain(links: 1, demands: 1)) { RequestId = requestId };
        return (await new DesignService.DesignServiceClient(channel).SolveAsync(request, Problems.Patiently)).Name;
    }

    public sealed class Guarded : IAsyncLifetime
    {
        private X509Certificate2Collection trusted = [];

        public Cluster Cluster { get; } = new();

        public GatewayProcess Gateway { get; private set; } = null!;

        public Uri Address => new UriBuilder(Gateway.Address) { Scheme = "https" }.Uri;

        public Grpc.Net.Client.GrpcChannel Open(string? token) => GatewayChannel.Open(Address, token, trusted);

        public async Task<HttpStatusCode> StatusAsync(string? token, string method, string path)
        {
            var handler = new SocketsHttpHandler { UseProxy = false };
            handler.SslOptions.CertificateChainPolicy = new()
            {
                TrustMode = X509ChainTrustMode.CustomRootTrust,
                RevocationMode = X509RevocationMode.NoCheck,
            };
            handler.SslOptions.CertificateChainPolicy.CustomTrustStore.AddRange(trusted);
            using var http = new HttpClient(handler)
            {
                DefaultRequestHeaders = { Authorization = token is null ? null : new("Bearer", token) },
            };
            using var response = await http.SendAsync(
                new HttpRequestMessage(new HttpMethod(method), $"https://{Gateway.HttpAddress.Authority}{path}")
            );
            return response.StatusCode;
        }

        public async ValueTask InitializeAsync()
        {
            trusted = Certificates.Write(Cluster.PathOf("tls.crt"), Cluster.PathOf("tls.key"));
            Cluster.Settings["LINEWEAVE_TLS_CERTIFICATE"] = Cluster.PathOf("tls.crt");
            Cluster.Settings["LINEWEAVE_TLS_KEY"] = Cluster.PathOf("tls.key");
            Cluster.Settings["LINEWEAVE_API_KEYS"] = $"first:{FirstKey},second:{SecondKey}";
            Cluster.Settings["LINEWEAVE_JWT_ISSUER"] = Issuer;
            Cluster.Settings["LINEWEAVE_JWT_AUDIENCE"] = "lineweave";
            Cluster.Settings["LINEWEAVE_JWT_PUBLIC_KEY"] = SigningKey.ECDsa.ExportSubjectPublicKeyInfoPem();
            Gateway = await Cluster.StartServeAsync();
        }

        public ValueTask DisposeAsync() => Cluster.DisposeAsync();
    }
}
