namespace Lineweave.Core.Model.Instances;

/// <summary>
/// What light suffers on a stretch of fibre: distance, and noise over the signal. Both add up link by link, and only
/// <see cref="Transparency"/> knows how much is too much.
/// </summary>
internal readonly record struct Impairment(double Km, double Noise)
{
    public static Impairment None => default;

    public static Impairment operator +(Impairment a, Impairment b) => new(a.Km + b.Km, a.Noise + b.Noise);

    /// <summary>The stretch between two points of a line, given the impairment up to each.</summary>
    public static Impairment operator -(Impairment toFar, Impairment toNear) =>
        new(toFar.Km - toNear.Km, toFar.Noise - toNear.Noise);
}
