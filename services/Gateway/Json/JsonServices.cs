using Google.Protobuf.Reflection;
using Lineweave.Gateway.Api;
using Microsoft.AspNetCore.Grpc.JsonTranscoding;
using Microsoft.AspNetCore.ResponseCompression;

namespace Lineweave.Gateway.Json;

/// <summary>Adds what transcoding lacks: gzip, deadlines, and errors that name the field.</summary>
internal static class JsonServices
{
    public static void AddJsonCalls(this IServiceCollection services) =>
        services.AddResponseCompression(compression =>
        {
            compression.Providers.Add<GzipCompressionProvider>();
            compression.MimeTypes = ["application/json", "text/html"];

            // Guessing at content by its packed length needs a browser that sends credentials unasked, as cookies.
            compression.EnableForHttps = true;
        });

    public static void UseJsonCalls(this WebApplication app) =>
        app.UseWhen(
            call => !call.Request.IsGrpc() || MethodOf(call) is not null,
            json =>
            {
                // The compressor would hold back a stream's lines.
                json.UseWhen(
                    call => MethodOf(call) is not { IsServerStreaming: true },
                    whole => whole.UseResponseCompression()
                );
                json.Use(JsonDeadline.KeepAsync);
                json.Use(
                    (call, next) => MethodOf(call) is { } method ? JsonCall.ServeAsync(call, method, next) : next(call)
                );
            }
        );

    private static MethodDescriptor? MethodOf(HttpContext call) =>
        call.GetEndpoint()?.Metadata.GetMetadata<GrpcJsonTranscodingMetadata>()?.MethodDescriptor;
}
