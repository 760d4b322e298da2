using Grpc.Core;
using Lineweave.Gateway.Jobs;
using Lineweave.Gateway.Json;
using Lineweave.Gateway.Security;
using Lineweave.Gateway.Store;
using Lineweave.Mapping;
using Lineweave.Reports;
using Lineweave.Reports.Page;
using Microsoft.AspNetCore.WebUtilities;

namespace Lineweave.Gateway.Api;

/// <summary>A finished job's report, for a browser. An error is a status in JSON, as on every route.</summary>
internal static class ReportEndpoint
{
    public const string Route = $"/v1/{JobStarter.NamePrefix}{{id}}/report";

    public static async Task GetAsync(
        string id,
        HttpContext call,
        JobViews views,
        DesignStore designs,
        CallFailures failures
    )
    {
        try
        {
            var owner = Authentication.OwnerOf(call);
            var job = await views.GetAsync(JobStarter.NamePrefix + id, owner, call.RequestAborted);
            JobViews.ThrowUnlessDone(job);
            var design = await designs.GetWholeAsync(job.Name, call.RequestAborted);

            // Read last, so that a job deleted halfway through is not found, rather than shown in part.
            var problem = await views.ProblemOfAsync(job, call.RequestAborted);

            // The report is written without awaiting, which the server's own stream forbids.
            await using var page = new FileBufferingWriteStream(memoryThreshold: int.MaxValue);
            HtmlReport.Write(new Survey(problem.ToModel(), design.ToModel()), page);
            call.Response.ContentType = "text/html; charset=utf-8";
            call.Response.ContentLength = page.Length;
            call.Response.Headers.CacheControl = "private, no-store";
            call.Response.Headers.XContentTypeOptions = "nosniff";
            await page.DrainBufferAsync(call.Response.BodyWriter, call.RequestAborted);
        }
        catch (Exception error) when (!call.Response.HasStarted)
        {
            var refusal = error as RpcException ?? failures.Translate(error, call, call.RequestAborted);
            if (refusal is null)
            {
                throw;
            }

            await JsonStatus.WriteAsync(call, refusal);
        }
    }
}
