namespace Lineweave.Core.Routing.Paths;

/// <summary>A path, and what one unit pays on it: its <see cref="PathCost"/> and its tolls.</summary>
internal sealed record PricedPath(int[] Ends, double Price, double Km);
