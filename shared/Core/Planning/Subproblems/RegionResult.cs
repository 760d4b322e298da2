using Lineweave.Core.Methods.Search;

namespace Lineweave.Core.Planning.Subproblems;

/// <summary>What a <see cref="CoolRegion"/> hands on. It travels as the two drafts of an outcome.</summary>
/// <param name="Merged">The design that the slice began with, once it had merged the last round's changes.</param>
/// <param name="Changed">What it has made of that in its region.</param>
internal sealed record RegionResult(Draft Merged, Draft Changed)
{
    /// <summary>Any drafts will do, since a job may turn from breeding to regions when its workers change.</summary>
    public static RegionResult From(IReadOnlyList<Draft> drafts) => new(Merged: drafts[0], Changed: drafts[^1]);

    public IReadOnlyList<Draft> AsDrafts() => [Merged, Changed];
}
