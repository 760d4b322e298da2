namespace Lineweave.Core;

/// <summary>The two kinds of worker, each with its own queue.</summary>
public enum WorkerKind
{
    /// <summary>Finds routes.</summary>
    Routing,

    /// <summary>Splits the fibre into line systems.</summary>
    Decomposition,
}
