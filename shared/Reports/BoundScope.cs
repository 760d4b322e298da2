namespace Lineweave.Reports;

/// <summary>Says which designs a bound speaks of, wherever it is shown.</summary>
public static class BoundScope
{
    /// <summary>Null unless a design that leaves out other units might cost less than the bound.</summary>
    public static string? Of(Design design)
    {
        if (design.Optimal)
        {
            return null;
        }

        if (IsCrowded(design))
        {
            return "for the units carried";
        }

        var mightProtectOthers = design.Unprotected.Any(entry => entry.Reason == "capacity" || !entry.Proven);
        return mightProtectOthers ? "for the units protected" : null;
    }

    /// <summary>What stands beside a bound that leaves this gap.</summary>
    internal static string Remark(Design design, string gap)
    {
        if (!design.Optimal)
        {
            return Of(design) is { } scope ? $"gap {gap} {scope}" : $"gap {gap}";
        }

        if (IsCrowded(design))
        {
            return "proven optimal, and no design carries more";
        }

        return Headline.LacksRoom(design) ? "proven optimal, and no design protects more" : "proven optimal";
    }

    private static bool IsCrowded(Design design) => design.Unserved.Any(entry => entry.Reason == "capacity");
}
