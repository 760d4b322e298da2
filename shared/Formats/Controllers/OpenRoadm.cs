using Lineweave.Formats.Overruling;
using Lineweave.Formats.Tables.Interpreting;

namespace Lineweave.Formats.Controllers;

/// <summary>OpenROADM's topology layer. Only its ROADM-TO-ROADM links are fibre, and each is one direction.</summary>
internal sealed class OpenRoadm(FileContents contents)
{
    private const string FibreType = "ROADM-TO-ROADM";

    /// <summary>A length cannot be stated without a group, so controllers that know none write this.</summary>
    private const string StandInGroup = "0";

    private readonly Findings findings = contents.Findings;
    private readonly ChosenLengths chosenLengths = new(contents);
    private readonly SortedSet<string> lengthSources = new(StringComparer.Ordinal);
    private int partlyMeasured;

    public static bool HasFibre(YangItem network) => network.All("link").Any(IsFibre);

    /// <summary>Whether a network without fibre is OpenROADM's all the same, such as its OTN layer.</summary>
    public static bool IsOtherLayer(YangItem network) => network.All("link").Any(HasOwnType);

    public static void Read(YangItem network, List<YangItem> all, FileContents contents) =>
        new OpenRoadm(contents).ReadAll(network, all);

    private static string TypeOf(YangItem link) => YangItem.Local(link["link-type"] ?? "").ToUpperInvariant();

    private static bool IsFibre(YangItem link) => TypeOf(link) == FibreType;

    private static bool HasOwnType(YangItem link) =>
        TypeOf(link)
            is "OTN-LINK"
                or "ADD-LINK"
                or "DROP-LINK"
                or "EXPRESS-LINK"
                or "XPONDER-INPUT"
                or "XPONDER-OUTPUT";

    private void ReadAll(YangItem network, List<YangItem> all)
    {
        var links = network.All("link").ToLookup(IsFibre);
        var fibres = links[true].ToList();
        var spans = fibres.ConvertAll(SpanOf);
        var groups = spans.SelectMany(span => span.RiskGroups).ToHashSet();
        if (groups.SetEquals([StandInGroup]))
        {
            var members = spans.Count(span => span.RiskGroups.Count > 0);
            findings.Note(members, "fibre", "Ignored the SRLG id 0 of {0}: it is the file's only one, so a stand-in.");
            spans = spans.ConvertAll(span => span with { RiskGroups = [] });
        }

        new OpenRoadmSites(network, all, contents).AddWith(spans);
        findings.Note(links[false].Count(), "link", $"Ignored {{0}} of other types than {FibreType}.");
        findings.Note(partlyMeasured, "fibre", "Ignored the length of {0}, as only some of the sections state one.");
        findings.Note(fibres.Count(IsOutOfService), "fibre", "Kept {0} that the controller has out of service.");
        var withLosses = fibres.Count(HasLoss);
        findings.OnSignal.Note(withLosses, "fibre", "Ignored the span losses, fibre types and amplifier gains of {0}.");
        if (lengthSources.Count > 0)
        {
            contents.Reading.Add($"lengths from {string.Join(" and ", lengthSources)}");
        }
        else
        {
            chosenLengths.Report();
        }

        if (spans.Exists(span => span.RiskGroups.Count > 0))
        {
            contents.Reading.Add("risk groups from 'SRLG-Id'");
        }
    }

    /// <summary>Its ends are still the parts of ROADMs that the link names.</summary>
    private Span SpanOf(YangItem link)
    {
        var (from, to) = IetfNetworks.EndsOf(link);
        var sections = SectionsOf(link);
        var groups = link.Within("link-concatenation").Select(part => part["SRLG-Id"]).OfType<string>();
        var span = new Span(null, from, to, null, link.Place, IsDirected: true)
        {
            RiskGroups = [.. groups.Select(Numeral.AsId).Distinct()],
            PairKey = PairKeyOf(link),
        };
        if (chosenLengths.IsChosen)
        {
            return span with { Km = chosenLengths.KmOf(link) };
        }

        var lengths = sections.ConvertAll(KmOf);
        if (lengths.Count > 0 && lengths.TrueForAll(km => km is not null) && lengths.Sum() != 0)
        {
            return span with { Km = lengths.Sum(), Pieces = [.. lengths.Select(km => new FiberSpan(km!.Value))] };
        }

        var whole = Measure(link, "link-length", Units.Kilometres);
        if (whole is not (null or 0))
        {
            return span with { Km = whole };
        }

        var statesAnyPart = link.Within("SRLG-length").Any(length => Numeral.Plain(length.Text) > 0);
        partlyMeasured += statesAnyPart ? 1 : 0;
        return span;
    }

    /// <summary>The spans from amplifier to amplifier, in order.</summary>
    private static List<YangItem> SectionsOf(YangItem link)
    {
        // The list has the same name as the container round it.
        var elements = link.Within("amplified-link").SelectMany(holder => holder.Through(["amplified-link"]));
        var ordered = elements.OrderBy(element => Numeral.Plain(element["section-elt-number"]));
        var amplified = ordered.SelectMany(element => element.All("section-element")).SelectMany(SpansIn).ToList();
        return amplified.Count > 0 ? amplified : [.. link.Within("span")];

        static IEnumerable<YangItem> SpansIn(YangItem element) => element.Within("span");
    }

    /// <summary>Null unless each of its parts states a length.</summary>
    private double? KmOf(YangItem section)
    {
        var parts = section
            .Within("link-concatenation")
            .Select(part => Measure(part, "SRLG-length", Units.Metres))
            .ToList();
        return parts.Count > 0 && parts.TrueForAll(km => km is not null) ? parts.Sum() : null;
    }

    private double? Measure(YangItem item, string name, LengthUnit standardUnit)
    {
        if (item.Child(name) is not { Text: not null } leaf)
        {
            return null;
        }

        var unit = contents.Overruling.TakeLengthUnit() ?? standardUnit;
        lengthSources.Add($"'{name}' in {unit.Name}");
        var length = findings.Number(leaf.Text, leaf.Place, $"'{name}'");
        if (length < 0)
        {
            findings.Add(leaf.Place, "OUT_OF_RANGE", $"The '{name}' is {length}; expected 0 or more.");
            return null;
        }

        return length * unit.Km;
    }

    /// <summary>The same for a link and for its opposite.</summary>
    private static string? PairKeyOf(YangItem link)
    {
        string?[] ids = [link["link-id"], link["opposite-link"]];
        return ids.Contains(null) ? null : ids.Min(StringComparer.Ordinal);
    }

    private static bool IsOutOfService(YangItem link)
    {
        string?[] states = [link["administrative-state"], link["operational-state"]];
        return states.Contains("outOfService", StringComparer.OrdinalIgnoreCase);
    }

    private static bool HasLoss(YangItem link) =>
        link.Within("span")
            .SelectMany(span => span.Children)
            .Any(leaf => leaf.Name.Contains("spanloss", StringComparison.OrdinalIgnoreCase));
}
