using System.Text.Json;

namespace Lineweave.Core;

/// <summary>The ways to design a network. Section numbers are those of Anshelevich and Zhang's paper.</summary>
public enum Algorithm
{
    /// <summary>Every algorithm that applies; the cheapest design wins.</summary>
    Auto,

    /// <summary>The best routes over the installed line systems (section 2).</summary>
    Induced,

    /// <summary>Given routes: Max Thru, made proper by Cut Paren (section 2.2).</summary>
    CutParen,

    /// <summary>Given routes: Max Thru, made proper by the cheapest cuts (Lemma 4).</summary>
    OptimalCut,

    /// <summary>Given routes: Max Thru with its loops swapped open, optimal up to degree 3 (section 2.3).</summary>
    GreedySwap,

    /// <summary>The heavy paths of a spanning tree (section 3.1).</summary>
    Tree,

    /// <summary>Rings of core and access nodes: the 3/2-approximation (section 3.2).</summary>
    Ring,

    /// <summary>Rings with little demand at each node: the optimum, by enumeration (the appendix).</summary>
    RingBounded,

    /// <summary>Every demand keeps its shortest route, and only the line systems are optimised.</summary>
    ShortestPath,

    /// <summary>The joint search over line systems and routes.</summary>
    Search,

    /// <summary>The search, then branch and bound until the optimum is proven or the budget ends.</summary>
    Exact,
}

internal static class AlgorithmNames
{
    /// <summary>The name on the command line and in a design: <c>CutParen</c> is <c>cut-paren</c>.</summary>
    public static string Name(this Algorithm algorithm) =>
        JsonNamingPolicy.KebabCaseLower.ConvertName(algorithm.ToString());
}
