using System.Runtime.Intrinsics;

namespace Lineweave.Core.Model.Instances;

/// <summary>
/// What light suffers on a stretch of fibre: distance, and noise over the signal. Both add up link by link, and only
/// <see cref="Transparency"/> knows how much is too much.
/// </summary>
/// <remarks>The two share a vector register, so that the inner loops pay nothing for the second.</remarks>
internal readonly struct Impairment
{
    private readonly Vector128<double> parts;

    public Impairment(double km, double noise) => parts = Vector128.Create(km, noise);

    private Impairment(Vector128<double> parts) => this.parts = parts;

    public static Impairment None => default;

    public double Km => parts[0];

    public double Noise => parts[1];

    public static Impairment operator +(Impairment a, Impairment b) => new(a.parts + b.parts);

    /// <summary>The stretch between two points of a line, given the impairment up to each.</summary>
    public static Impairment operator -(Impairment toFar, Impairment toNear) => new(toFar.parts - toNear.parts);

    public bool IsWithin(Impairment most) => Vector128.LessThanOrEqualAll(parts, most.parts);
}
