using System.Buffers;
using System.Text;
using Lineweave.Core;
using Lineweave.Core.Model.Problems;
using Lineweave.Gateway.Api;
using Microsoft.Net.Http.Headers;

namespace Lineweave.Gateway.Json;

/// <summary>Reads the body of a call over JSON, whatever it is packed or encoded in, as UTF-8.</summary>
internal static class JsonBody
{
    public const string MediaType = "application/json";

    private static readonly ReadOnlyMemory<byte> EmptyObject = "{}"u8.ToArray();

    private static ReadOnlySpan<byte> GzipMark => [0x1F, 0x8B];

    public static async Task<ReadOnlyMemory<byte>> ReadAsync(HttpContext call)
    {
        var body = await RequestBytes.ReadAsync(call, LengthOf);

        // A POST with nothing to say, as to cancel, need not say "{}" or what type that is.
        if (body.IsEmpty)
        {
            return EmptyObject;
        }

        var encoding = EncodingOf(call.Request);
        if (body.Span.StartsWith(GzipMark))
        {
            body = await UnpackAsync(body, call.RequestAborted);
        }
        else if (
            call.Request.Headers.ContentEncoding is ["br" or "deflate" or "zstd" or "compress"]
            && body.Span[0] != '{'
        )
        {
            throw BadCompression("The only compression that the gateway reads is gzip.");
        }

        return encoding.CodePage == Encoding.UTF8.CodePage
            ? body
            : Encoding.Convert(encoding, Encoding.UTF8, body.ToArray());
    }

    private static long LengthOf(ReadOnlySpan<byte> bytes) => bytes.Length;

    private static async Task<ReadOnlyMemory<byte>> UnpackAsync(
        ReadOnlyMemory<byte> packed,
        CancellationToken cancellation
    )
    {
        try
        {
            return await RequestBytes.UnpackAsync(packed, new ArrayBufferWriter<byte>(), LengthOf, cancellation);
        }
        catch (InvalidDataException)
        {
            throw BadCompression("The body begins as gzip, but is damaged.");
        }
    }

    /// <summary>Only JSON's types will do, because any web page may post the types of a form to any address.</summary>
    private static Encoding EncodingOf(HttpRequest request)
    {
        if (!request.HasJsonContentType())
        {
            throw BadType(request);
        }

        var charset = HeaderUtilities.RemoveQuotes(MediaTypeHeaderValue.Parse(request.ContentType).Charset);
        try
        {
            return charset.HasValue ? Encoding.GetEncoding(charset.Value) : Encoding.UTF8;
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw BadType(request);
        }
    }

    private static InvalidInputException BadType(HttpRequest request) =>
        new(
            HeaderNames.ContentType,
            "MALFORMED_REQUEST",
            $"Expected the type {MediaType}, in UTF-8, but found {Wording.Quote(request.ContentType ?? "")}."
        );

    private static InvalidInputException BadCompression(string message) =>
        new(HeaderNames.ContentEncoding, "MALFORMED_REQUEST", message);
}
