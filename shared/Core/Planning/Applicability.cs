namespace Lineweave.Core.Planning;

/// <summary>The preconditions of each algorithm.</summary>
internal static class Applicability
{
    /// <summary>Null when the algorithm applies.</summary>
    public static string? WhyNot(Algorithm algorithm, Job job) => algorithm switch
    {
        Algorithm.Auto or Algorithm.Tree => null,
        Algorithm.Induced when job.Instance.Installed.Length == 0 => "it routes over installed line systems, and the problem has none",
        Algorithm.Induced => null,
        _ => "there is no such algorithm",
    };
}
