using System.Globalization;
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
    private const int BytesBesideViolations = 1536;
    private const int LongestQuote = 200;

    public static RpcException Of(IReadOnlyList<Fault> faults, ServerCallContext context)
    {
        var violations = ViolationsWithin(faults, StatusBytesOf(context));
        var listed = violations.FieldViolations.Count;
        var first = string.Concat(faults[0].Message.EnumerateRunes().Take(LongestQuote));
        return new Google.Rpc.Status
        {
            Code = (int)Code.InvalidArgument,
            Message =
                faults.Count == 1 ? first
                : listed == faults.Count ? $"The request has {faults.Count} faults. The first: {first}"
                : $"The request has {faults.Count} faults, of which the first {listed} are listed.",
            Details =
            {
                Any.Pack(violations),
                Any.Pack(
                    new ErrorInfo
                    {
                        Reason = "INVALID_REQUEST",
                        Domain = Domain,
                        Metadata = { ["faultCount"] = faults.Count.ToString(CultureInfo.InvariantCulture) },
                    }
                ),
            },
        }.ToRpcException();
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
            room -= 1 + CodedOutputStream.ComputeMessageSize(violation);
            if (room < 0)
            {
                break;
            }

            request.FieldViolations.Add(violation);
        }

        return request;
    }

    private static int StatusBytesOf(ServerCallContext context) =>
        int.TryParse(
            context.RequestHeaders.GetValue(GatewayChannel.MaxStatusBytesHeader),
            CultureInfo.InvariantCulture,
            out var asked
        )
            ? Math.Clamp(asked, DefaultStatusBytes, GatewayChannel.MaxStatusBytes)
            : DefaultStatusBytes;
}
