using Lineweave.Core.Model.Graphs;

namespace Lineweave.Core.Routing.Wavelengths;

/// <summary>A section before it has wavelengths: so many units on a stretch.</summary>
internal readonly record struct Ride(Stretch Stretch, long Units);
