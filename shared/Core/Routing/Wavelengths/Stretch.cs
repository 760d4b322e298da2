namespace Lineweave.Core.Routing.Wavelengths;

/// <summary>
/// The links <paramref name="From"/> up to <paramref name="To"/> of a line system, and which way they are ridden.
/// </summary>
internal readonly record struct Stretch(int Line, int From, int To, bool Backwards);
