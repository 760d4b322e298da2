using Lineweave.Core.Model.Graphs;

namespace Lineweave.Core.Methods.Relaxations;

/// <summary>The lines' side of the relaxation: how much worth any line systems could collect.</summary>
internal interface ILineModel
{
    PathTree Paths { get; }

    /// <summary>The temperatures that suit it.</summary>
    Ascent Ascent { get; }

    long WorkPerStep { get; }

    long WorkPerCheck { get; }

    /// <summary>
    /// Improves its multipliers, and writes how direct each pair is in a blend of the designs that collect most. The
    /// lower the temperature, the more the best of them dominate.
    /// </summary>
    void Step(double[] worth, double temperature, double[] directness);

    /// <summary>No line systems collect more. It is worked out in whole numbers.</summary>
    long MostWorth(long[] worth, Ticks ticks);

    /// <summary>
    /// The model without the paths that would lose more than this against the last <see cref="MostWorth"/>.
    /// </summary>
    ILineModel WithoutLossesAbove(long ticks);

    /// <summary>A new model without these paths, in which these turns are joined.</summary>
    ILineModel Restrict(bool[] isDropped, IReadOnlyList<Turn> joined);

    /// <summary>For each path, the share of the last blend in which it lies on one line.</summary>
    float[] Shares();
}
