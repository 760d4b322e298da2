using System.Globalization;
using System.Text.RegularExpressions;
using Lineweave.Core;
using Lineweave.Core.Model.Problems;
using Lineweave.Gateway.Api;

namespace Lineweave.Gateway.Json;

/// <summary>
/// The deadline that a call over JSON sets with gRPC's own header. The call is cancelled when it passes.
/// </summary>
internal sealed partial record JsonDeadline(DateTimeOffset Time, CancellationToken Passed)
{
    public const string Header = "grpc-timeout";
    public const string Pattern = "^([0-9]{1,8})([HMSmun])$";
    public const string Form =
        "up to 8 digits and a unit (H, M, S, or m, u, n for milli-, micro- and nanoseconds), such as 30S";

    /// <summary>A timer cannot be set much further ahead. A longer timeout counts as none.</summary>
    private static readonly TimeSpan Longest = TimeSpan.FromDays(45);

    public static DateTimeOffset? Of(HttpContext call) => call.Features.Get<JsonDeadline>()?.Time;

    public static bool HasPassed(HttpContext call) =>
        call.Features.Get<JsonDeadline>() is { Passed.IsCancellationRequested: true };

    public static async Task KeepAsync(HttpContext call, RequestDelegate next)
    {
        string? header = call.Request.Headers[Header];
        var seconds = header is null ? double.PositiveInfinity : SecondsIn(header);
        if (seconds is null)
        {
            var fault = new Fault(Header, "WRONG_TYPE", $"Expected {Form}, but found {Wording.Quote(header!)}.");
            await JsonStatus.WriteAsync(call, Refusal.OfMalformed([fault], call));
        }
        else if (seconds > Longest.TotalSeconds)
        {
            await next(call);
        }
        else
        {
            await RunWithinAsync(TimeSpan.FromSeconds(seconds.Value), call, next);
        }
    }

    private static async Task RunWithinAsync(TimeSpan timeout, HttpContext call, RequestDelegate next)
    {
        var clock = call.RequestServices.GetRequiredService<TimeProvider>();
        var dropped = call.RequestAborted;
        using var timer = new CancellationTokenSource(timeout, clock);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(dropped, timer.Token);
        call.Features.Set(new JsonDeadline(clock.GetUtcNow() + timeout, timer.Token));
        call.RequestAborted = either.Token;
        try
        {
            await next(call);
        }
        catch (OperationCanceledException) when (timer.IsCancellationRequested && !call.Response.HasStarted)
        {
            // The request was still arriving.
            await JsonStatus.WriteAsync(call, CallFailures.DeadlinePassed());
        }
        finally
        {
            call.RequestAborted = dropped;
        }
    }

    private static double? SecondsIn(string header)
    {
        var match = Timeout().Match(header);
        if (!match.Success)
        {
            return null;
        }

        var count = int.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture);
        var secondsPerUnit = match.Groups[2].Value switch
        {
            "H" => TimeSpan.SecondsPerHour,
            "M" => TimeSpan.SecondsPerMinute,
            "S" => 1,
            "m" => 1e-3,
            "u" => 1e-6,
            _ => 1e-9,
        };
        return count * secondsPerUnit;
    }

    [GeneratedRegex(Pattern)]
    private static partial Regex Timeout();
}
