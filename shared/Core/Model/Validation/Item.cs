using Lineweave.Core.Model.Problems;

namespace Lineweave.Core.Model.Validation;

/// <summary>An entry of one of the problem's lists, as a fault names it.</summary>
/// <param name="Kind">What a message calls it, such as "Link".</param>
/// <param name="List">The field that holds the list, such as <c>network.links</c>.</param>
/// <param name="Index">Its place in the list.</param>
/// <param name="Id">Its id as given, which may be empty or repeated.</param>
internal readonly record struct Item(string Kind, string List, int Index, string Id)
{
    public string Field(string member) => $"{List}[{Index}].{member}";

    public override string ToString() => $"{Kind} {Wording.Quote(Id)}";
}
