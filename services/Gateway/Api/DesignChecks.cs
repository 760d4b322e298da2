using Lineweave.Core;
using Lineweave.Mapping;

namespace Lineweave.Gateway.Api;

/// <summary>Answers the calls that bring a problem and a design of their own, and so need no job.</summary>
internal static class DesignChecks
{
    public static V1.VerifyDesignResponse Verify(V1.VerifyDesignRequest request)
    {
        var verdict = Verifier.Verify(ProblemOf(request.Problem), DesignOf(request.Design));
        var response = new V1.VerifyDesignResponse
        {
            Valid = verdict.Violations.Count == 0,
            Violations = { AnswerSizes.ViolationsOf(verdict.Violations) },
            ViolationCount = verdict.Violations.Count,
            Cost = verdict.Cost,
            UnservedUnits = verdict.UnservedUnits,
            UnprotectedUnits = verdict.UnprotectedUnits,
        };
        if (verdict.Price is { } price)
        {
            response.Price = price;
        }

        return response;
    }

    public static V1.AnalyzeFailuresResponse AnalyzeFailures(V1.AnalyzeFailuresRequest request)
    {
        var token = PageToken.Parse(request.PageToken);
        var problem = ProblemOf(request.Problem);
        var design = DesignOf(request.Design);
        RefuseIfInvalid(problem, design);

        var failures = FailureAnalysis.Of(problem.Spec, design).Select(impact => impact.ToMessage());
        var pages = AnswerSizes.PagesOf(failures);
        if (token.Snapshot is not null || token.Page >= pages.Count)
        {
            throw PageToken.Unknown();
        }

        var isLast = token.Page == pages.Count - 1;
        return new V1.AnalyzeFailuresResponse
        {
            Failures = { pages[token.Page] },
            CarriedUnits = design.Routes.Sum(route => route.Units),
            NextPageToken = isLast ? "" : token.Next().ToString(),
        };
    }

    private static void RefuseIfInvalid(Problem problem, Design design)
    {
        var violations = Verifier.Verify(problem, design).Violations;
        if (violations.Count > 0)
        {
            var inRequest = violations.Select(fault => fault with { Field = $"design.{fault.Field}" });
            throw new InvalidInputException([.. inRequest]);
        }
    }

    private static Problem ProblemOf(V1.Problem? message) => Problem.From((message ?? new()).ToModel());

    private static Design DesignOf(V1.Design? message) => (message ?? new()).ToModel();
}
