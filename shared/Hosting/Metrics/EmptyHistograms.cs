using System.Diagnostics.Metrics;
using System.Globalization;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace Lineweave.Hosting.Metrics;

/// <summary>
/// Adds to <c>/metrics</c> each histogram that has no observation yet, with a count of zero. OpenTelemetry shows a
/// histogram only from its first observation, and a made-up one would falsify the count and the quantiles.
/// </summary>
internal sealed class EmptyHistograms(KnownSeries known) : IStartupFilter
{
    private const string OpenMetricsType = "application/openmetrics-text";
    private const string PlainType = "text/plain";

    public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) =>
        app =>
        {
            app.Use((call, serve) => call.Request.Path == "/metrics" ? CompleteAsync(call, serve) : serve(call));
            next(app);
        };

    private async Task CompleteAsync(HttpContext call, RequestDelegate serve)
    {
        // The exporter would otherwise hand over its page compressed.
        call.Request.Headers.Remove("Accept-Encoding");
        var page = await CaptureAsync(call, serve);

        var response = call.Response;
        var mediaType = response.ContentType?.Split(';')[0];
        if (response.StatusCode == StatusCodes.Status200OK && mediaType is OpenMetricsType or PlainType)
        {
            var lines = Encoding.UTF8.GetString(page).Split('\n').ToList();
            AddMissing(lines, isOpenMetrics: mediaType == OpenMetricsType);
            page = Encoding.UTF8.GetBytes(string.Join('\n', lines));
        }

        response.ContentLength = page.Length;
        await response.Body.WriteAsync(page, call.RequestAborted);
    }

    private static async Task<byte[]> CaptureAsync(HttpContext call, RequestDelegate serve)
    {
        var wire = call.Response.Body;
        using var captured = new MemoryStream();
        call.Response.Body = captured;
        try
        {
            await serve(call);
            await call.Response.BodyWriter.FlushAsync(call.RequestAborted);
            return captured.ToArray();
        }
        finally
        {
            call.Response.Body = wire;
        }
    }

    private void AddMissing(List<string> lines, bool isOpenMetrics)
    {
        foreach (var (histogram, label) in known.Histograms)
        {
            var name = $"{histogram.Name.Replace('.', '_')}_seconds";
            var labels = $"otel_scope_name=\"{Instruments.Name}\",{label.Key}=\"{label.Value}\"";
            if (IndexOf(lines, $"{name}_count{{{labels}}}") >= 0)
            {
                continue;
            }

            // The series of one name must stand together, under one heading.
            var firstOfName = IndexOf(lines, $"{name}_bucket{{");
            var samples = SamplesOf(name, labels, isOpenMetrics);
            if (firstOfName >= 0)
            {
                lines.InsertRange(firstOfName, samples);
            }
            else
            {
                lines.InsertRange(0, [.. HeadingOf(name, histogram, isOpenMetrics), .. samples]);
            }
        }
    }

    private static int IndexOf(List<string> lines, string start) =>
        lines.FindIndex(line => line.StartsWith(start, StringComparison.Ordinal));

    private static IEnumerable<string> HeadingOf(string name, Instrument histogram, bool isOpenMetrics)
    {
        yield return $"# TYPE {name} histogram";
        if (isOpenMetrics)
        {
            yield return $"# UNIT {name} seconds";
        }

        yield return $"# HELP {name} {histogram.Description}";
    }

    private static IEnumerable<string> SamplesOf(string name, string labels, bool isOpenMetrics)
    {
        // A bound is a label, so it must be spelt as the exporter will spell it.
        var boundFormat = isOpenMetrics ? "0.0###" : "0.####";
        var bounds = Instruments.BucketSeconds.Select(bound =>
            bound.ToString(boundFormat, CultureInfo.InvariantCulture)
        );
        foreach (var bound in bounds.Append("+Inf"))
        {
            yield return $"{name}_bucket{{{labels},le=\"{bound}\"}} 0";
        }

        yield return $"{name}_sum{{{labels}}} 0";
        yield return $"{name}_count{{{labels}}} 0";
    }
}
