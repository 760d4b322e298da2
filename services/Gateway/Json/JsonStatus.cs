using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Grpc.Core;

namespace Lineweave.Gateway.Json;

/// <summary>Answers with an error in the form that transcoding gives one.</summary>
internal static class JsonStatus
{
    /// <summary>What an <c>Any</c> may hold.</summary>
    public static readonly TypeRegistry Types = TypeRegistry.FromFiles(
        V1.DesignServiceReflection.Descriptor,
        Google.Rpc.ErrorDetailsReflection.Descriptor
    );

    private static readonly JsonFormatter Formatter = new(new JsonFormatter.Settings(formatDefaultValues: true, Types));

    private static readonly JsonSerializerOptions Compact = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static Task WriteAsync(HttpContext call, RpcException error)
    {
        var status = error.GetRpcStatus() ?? new() { Code = (int)error.StatusCode, Message = error.Status.Detail };
        call.Response.StatusCode = HttpStatusOf(error.StatusCode);
        call.Response.ContentType = "application/json; charset=utf-8";
        call.Response.ContentLength = null;
        var json = JsonNode.Parse(Formatter.Format(status))!;
        return call.Response.WriteAsync(json.ToJsonString(Compact), CancellationToken.None);
    }

    private static int HttpStatusOf(StatusCode code) =>
        code switch
        {
            StatusCode.NotFound => StatusCodes.Status404NotFound,
            StatusCode.ResourceExhausted => StatusCodes.Status429TooManyRequests,
            StatusCode.Unavailable => StatusCodes.Status503ServiceUnavailable,
            StatusCode.DeadlineExceeded => StatusCodes.Status504GatewayTimeout,
            StatusCode.Internal or StatusCode.Unknown => StatusCodes.Status500InternalServerError,
            _ => StatusCodes.Status400BadRequest,
        };
}
