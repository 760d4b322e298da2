using System.Collections.Concurrent;
using System.Text;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Grpc.Core;
using Lineweave.Core;
using Lineweave.Formats;
using Lineweave.Formats.Json;
using Lineweave.Gateway.Api;
using Microsoft.AspNetCore.Http.Features;

namespace Lineweave.Gateway.Json;

/// <summary>Takes a call over JSON through transcoding, and words what is wrong with it.</summary>
/// <remarks>
/// Transcoding refuses a body in .NET's words, without saying where, and has no hook for that. So its answer is
/// thrown away until the call is admitted to its method. Only a body that it refuses is read a second time, by
/// <see cref="MessageReader"/>, which names every fault.
/// </remarks>
internal sealed class JsonCall
{
    private static readonly ConcurrentDictionary<MethodDescriptor, JsonRoute> Routes = [];

    private readonly HttpContext call;
    private readonly JsonQuery query;
    private readonly IHttpResponseBodyFeature response;
    private bool isAdmitted;

    private JsonCall(HttpContext call, JsonQuery query)
    {
        this.call = call;
        this.query = query;
        response = call.Features.GetRequiredFeature<IHttpResponseBodyFeature>();
    }

    public static async Task ServeAsync(HttpContext call, MethodDescriptor method, RequestDelegate transcode)
    {
        var route = Routes.GetOrAdd(method, served => JsonRoute.Of(served)!);
        try
        {
            var json = new JsonCall(call, JsonQuery.Take(call.Request, route));
            call.Features.Set(json);
            if (route.HasBody)
            {
                await json.ServeBodyAsync(method.InputType, transcode);
            }
            else
            {
                await json.TranscodeAsync(ReadOnlyMemory<byte>.Empty, transcode);
            }
        }
        catch (InvalidInputException invalid)
        {
            await JsonStatus.WriteAsync(call, Refusal.OfMalformed(invalid.Faults, call));
        }
        catch (RpcException refusal)
        {
            await JsonStatus.WriteAsync(call, refusal);
        }
    }

    /// <summary>Transcoding has read the request, and from here on its answer goes to the caller.</summary>
    public void Admit(IMessage request)
    {
        isAdmitted = true;
        call.Features.Set(response);
        query.FillIn(request);
    }

    /// <summary>Counts the items before they become objects, which can take fifty times the memory.</summary>
    /// <returns>False if the count met broken syntax or an unknown field.</returns>
    private static bool TryCount(ReadOnlySpan<byte> body, MessageDescriptor type)
    {
        try
        {
            ItemCounter.CheckJson(body, type);
            return true;
        }
        catch (InvalidInputException invalid) when (invalid.Faults[0].Reason != "TOO_LARGE")
        {
            return false;
        }
    }

    private async Task ServeBodyAsync(MessageDescriptor type, RequestDelegate transcode)
    {
        var body = await JsonBody.ReadAsync(call);
        if (TryCount(body.Span, type))
        {
            await TranscodeUnheardAsync(body, transcode);
        }

        if (!isAdmitted)
        {
            // A body without faults is in a spelling that protobuf allows and transcoding does not, as 1e3 for 1000.
            var request = MessageReader.ReadRequest(body.Span, type);
            var respelt = Encoding.UTF8.GetBytes(JsonFormatter.Default.Format(request));
            await TranscodeAsync(respelt, transcode);
        }
    }

    private async Task TranscodeUnheardAsync(ReadOnlyMemory<byte> body, RequestDelegate transcode)
    {
        call.Features.Set<IHttpResponseBodyFeature>(new StreamResponseBodyFeature(Stream.Null));
        try
        {
            await TranscodeAsync(body, transcode);
        }
        finally
        {
            call.Features.Set(response);
        }
    }

    private Task TranscodeAsync(ReadOnlyMemory<byte> body, RequestDelegate transcode)
    {
        call.Request.ContentType = JsonBody.MediaType;
        call.Request.Body = RequestBytes.StreamOf(body);
        return transcode(call);
    }
}
