using Lineweave.Formats.Graphs;
using Lineweave.Formats.Overruling;
using Lineweave.Formats.Tables.Interpreting;

namespace Lineweave.Formats.Controllers;

/// <summary>Lengths from a leaf that the planner names, since vendors add their own to the standard models.</summary>
internal sealed class ChosenLengths(FileContents contents)
{
    private readonly OverruleLog log = contents.Overruling;
    private readonly string? leaf = contents.Overruling.Column(TableRole.Links, ColumnRole.Length);
    private string? unusedLeaf;
    private int unused;

    public bool IsChosen => leaf is not null;

    public double? KmOf(YangItem link)
    {
        log.Offer(TableRole.Links, link.Children.Where(child => child.Text is not null).Select(child => child.Name));
        if (leaf is null)
        {
            CountUnused(link);
            return null;
        }

        if (link.Within(YangItem.Local(leaf)).FirstOrDefault() is not { } stated)
        {
            return null;
        }

        log.Applied(TableRole.Links, ColumnRole.Length);
        return contents.Findings.Number(stated.Text, stated.Place, "the length") * Unit().Km;
    }

    public void Report()
    {
        if (log.HasApplied(TableRole.Links, ColumnRole.Length))
        {
            contents.Reading.Add($"lengths from {Quote(leaf!)} in {Unit().Name}");
        }
        else if (leaf is null)
        {
            contents.Reading.Add("no lengths");
        }

        contents.Findings.Note(
            unused,
            "link",
            $"Ignored the {Quote(unusedLeaf ?? "")} of {{0}}, which is not part of the standard. "
                + "--column links.length= and --unit length= take it for the length."
        );
    }

    private LengthUnit Unit() => log.TakeLengthUnit() ?? EdgeLengths.UnitIn(leaf!) ?? Units.Kilometres;

    private void CountUnused(YangItem link)
    {
        var leaves = link.Children.SelectMany(child => child.Children.Prepend(child));
        if (leaves.FirstOrDefault(MayBeLength) is { } found)
        {
            unusedLeaf ??= found.Name;
            unused++;
        }
    }

    private static bool MayBeLength(YangItem item) =>
        Numeral.Plain(item.Text) is not null && LengthHeading.Of(item.Name) is not null;
}
