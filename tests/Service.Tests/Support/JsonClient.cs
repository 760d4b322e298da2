using System.Net;
using System.Text;
using System.Text.Json.Nodes;

namespace Lineweave.Service.Tests.Support;

/// <summary>Calls a gateway's JSON routes as a stranger would, with no code made from the protos.</summary>
internal sealed class JsonClient(GatewayProcess gateway) : IDisposable
{
    public HttpClient Http { get; } =
        new(new SocketsHttpHandler { UseProxy = false })
        {
            BaseAddress = gateway.HttpAddress,
            Timeout = Patience.Limit,
        };

    public Task<JsonNode> SendAsync(HttpStatusCode expected, string method, string route, string? body = null)
    {
        var content = body is null ? null : new StringContent(body, Encoding.UTF8, "application/json");
        return SendContentAsync(expected, method, route, content);
    }

    public async Task<JsonNode> SendContentAsync(
        HttpStatusCode expected,
        string method,
        string route,
        HttpContent? content
    )
    {
        using var request = new HttpRequestMessage(new HttpMethod(method), $"/v1/{route}") { Content = content };
        using var response = await Http.SendAsync(request, TestContext.Current.CancellationToken);
        var text = await response.Content.ReadAsStringAsync(TestContext.Current.CancellationToken);
        Assert.True(response.StatusCode == expected, $"{method} {route}: {response.StatusCode} {text}");
        return JsonNode.Parse(text)!;
    }

    public void Dispose() => Http.Dispose();
}
