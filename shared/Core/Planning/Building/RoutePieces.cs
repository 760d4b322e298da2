using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Planning.Building;

/// <summary>
/// Gaps in the spectrum break a flow into pieces. Those with the same sections are one route, with several ranges.
/// </summary>
internal static class RoutePieces
{
    private static readonly EqualityComparer<Route> SameSections = EqualityComparer<Route>.Create(
        (one, other) =>
            one!.Demand == other!.Demand
            && Places(one.Sections).SequenceEqual(Places(other.Sections))
            && Places(one.Backup?.Sections).SequenceEqual(Places(other.Backup?.Sections)),
        route => HashCode.Combine(route.Demand, route.Sections.Count)
    );

    public static IEnumerable<Route> Merge(IEnumerable<Route> pieces) =>
        pieces.GroupBy(piece => piece, SameSections).Select(same => Join([.. same]));

    private static IEnumerable<(string Line, string FirstLink, string LastLink)> Places(IEnumerable<Section>? path) =>
        (path ?? []).Select(section => (section.LineSystem, section.Links[0], section.Links[^1]));

    private static Route Join(Route[] pieces)
    {
        var first = pieces[0];
        var backup = first.Backup is null
            ? null
            : first.Backup with
            {
                Sections = Join([.. pieces.Select(piece => piece.Backup!.Sections)]),
            };
        return first with
        {
            Units = pieces.Sum(piece => piece.Units),
            Sections = Join([.. pieces.Select(piece => piece.Sections)]),
            Backup = backup,
        };
    }

    private static Section[] Join(IReadOnlyList<Section>[] paths)
    {
        return [.. paths[0].Select((section, position) => section with { Wavelengths = WavelengthsAt(position) })];

        IReadOnlyList<WavelengthRange> WavelengthsAt(int position) =>
            WavelengthSet.Of(paths.SelectMany(path => path[position].Wavelengths)).Ranges;
    }
}
