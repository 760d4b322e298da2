using System.Globalization;
using System.Text;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using Google.Rpc;
using Grpc.Core;
using Lineweave.Core;
using GatewayChannel = Lineweave.V1.GatewayChannel;

namespace Lineweave.Gateway.Api;

/// <summary>Words faults as INVALID_ARGUMENT with field violations.</summary>
internal static class Refusal
{
    public const string Domain = "lineweave";

    // A status travels in a trailer. Many clients allow trailers 8 KiB, and beyond that lose the status altogether.
    private const int DefaultStatusBytes = 8 << 10;

    /// <summary>Kept free for the message, the error's reason and the other trailers.</summary>
    private const int BytesBesideViolations = 1536;

    /// <summary>How many characters of the first fault the message repeats.</summary>
    private const int LongestQuote = 200;

    /// <summary>ASCII takes less room in a trailer, and the list of an enum's values needs more characters.</summary>
    private const int LongestAsciiQuote = 400;

    /// <summary>What protobuf puts before each violation, beside its length.</summary>
    private const int TagBytes = 1;

    public static RpcException Of(IReadOnlyList<Fault> faults, ServerCallContext context) =>
        Of(faults, faults[0].Message, context.GetHttpContext());

    /// <summary>For faults in a value's form, whose words do not say which value it is.</summary>
    public static RpcException OfMalformed(IReadOnlyList<Fault> faults, HttpContext call)
    {
        var first = faults[0];
        return Of(faults, first.Field.Length == 0 ? first.Message : $"{first.Field}: {first.Message}", call);
    }

    private static RpcException Of(IReadOnlyList<Fault> faults, string firstInWords, HttpContext call)
    {
        var violations = ViolationsWithin(faults, StatusBytesOf(call));
        var cause = new ErrorInfo
        {
            Reason = "INVALID_REQUEST",
            Domain = Domain,
            Metadata = { ["faultCount"] = faults.Count.ToString(CultureInfo.InvariantCulture) },
        };
        var status = new Google.Rpc.Status
        {
            Code = (int)Code.InvalidArgument,
            Message = Summarize(faults, firstInWords, listed: violations.FieldViolations.Count),
            Details = { Any.Pack(violations), Any.Pack(cause) },
        };
        return status.ToRpcException();
    }

    private static string Summarize(IReadOnlyList<Fault> faults, string firstInWords, int listed)
    {
        var longest = Ascii.IsValid(firstInWords) ? LongestAsciiQuote : LongestQuote;
        var first = string.Concat(firstInWords.EnumerateRunes().Take(longest));
        if (faults.Count == 1)
        {
            return first;
        }

        return listed == faults.Count
            ? $"The request has {faults.Count} faults. The first: {first}"
            : $"The request has {faults.Count} faults, of which the first {listed} are listed.";
    }

    private static BadRequest ViolationsWithin(IReadOnlyList<Fault> faults, int statusBytes)
    {
        // Base64 makes four bytes of every three.
        var room = (statusBytes - BytesBesideViolations) / 4 * 3;
        var request = new BadRequest();
        foreach (var fault in faults)
        {
            var violation = new BadRequest.Types.FieldViolation
            {
                Field = fault.Field,
                Reason = fault.Reason,
                Description = fault.Message,
            };
            room -= TagBytes + CodedOutputStream.ComputeMessageSize(violation);
            if (room < 0)
            {
                break;
            }

            request.FieldViolations.Add(violation);
        }

        return request;
    }

    private static int StatusBytesOf(HttpContext call)
    {
        string? header = call.Request.Headers[GatewayChannel.MaxStatusBytesHeader];
        if (!int.TryParse(header, CultureInfo.InvariantCulture, out var asked))
        {
            return DefaultStatusBytes;
        }

        return Math.Clamp(asked, DefaultStatusBytes, GatewayChannel.MaxStatusBytes);
    }
}
