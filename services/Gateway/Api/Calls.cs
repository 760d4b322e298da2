using Grpc.Core;
using Lineweave.Gateway.Json;
using Lineweave.Gateway.Security;

namespace Lineweave.Gateway.Api;

internal static class Calls
{
    public static string Owner(this ServerCallContext context) => Authentication.OwnerOf(context.GetHttpContext());

    public static DateTimeOffset? DeadlineIfAny(this ServerCallContext context) =>
        context.Deadline == DateTime.MaxValue || context.Deadline == default
            ? JsonDeadline.Of(context.GetHttpContext())
            : new DateTimeOffset(context.Deadline.Ticks, TimeSpan.Zero);

    public static bool IsGrpc(this HttpRequest request) =>
        request.ContentType?.StartsWith("application/grpc", StringComparison.OrdinalIgnoreCase) ?? false;
}
