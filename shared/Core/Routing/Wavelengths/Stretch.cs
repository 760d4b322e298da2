namespace Lineweave.Core.Routing.Wavelengths;

/// <summary>
/// The links <paramref name="From"/> up to <paramref name="To"/> of a line system, and which way they are ridden.
/// </summary>
internal readonly record struct Stretch(int Line, int From, int To, bool Backwards);

/// <summary>A section before it has wavelengths: so many units on a stretch.</summary>
internal readonly record struct Ride(Stretch Stretch, long Units);
