using Lineweave.Core.Model.Graphs;

namespace Lineweave.Core.Methods.Search;

/// <summary>Line systems that the search is still working on, and their cost if the fibres never fill.</summary>
internal sealed record Draft(Joins Joins, long Cost);
