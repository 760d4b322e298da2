using Lineweave.Core;

namespace Lineweave.Mapping;

/// <summary>A design's failures as messages.</summary>
public static class FailureMapping
{
    public static V1.FailureImpact ToMessage(this FailureImpact impact) =>
        new()
        {
            Kind = ToMessage(impact.Kind),
            Id = impact.Id,
            DroppedUnits = impact.DroppedUnits,
            SwitchedUnits = impact.SwitchedUnits,
            TerminatingUnits = impact.TerminatingUnits,
        };

    private static V1.FailureKind ToMessage(FailureKind kind) =>
        kind switch
        {
            FailureKind.Link => V1.FailureKind.Link,
            FailureKind.RiskGroup => V1.FailureKind.RiskGroup,
            FailureKind.Site => V1.FailureKind.Site,
            _ => V1.FailureKind.Unspecified,
        };
}
