using System.Text.RegularExpressions;

namespace Lineweave.Formats.Tables;

/// <summary>The names that people give their columns and sheets. Case, spacing and punctuation do not count.</summary>
internal static partial class Headings
{
    private const double KmPerMile = 1.609344;
    private const double KmPerFoot = 0.0003048;

    /// <summary>Longer text is prose, and is not worth splitting into words.</summary>
    private const int LongestHeading = 100;

    // Each list is in order of preference.
    public static readonly string[] Source = Ends(
        words: "source src from origin start ingress",
        letters: "a 1",
        foreign: "von quelle desde origen"
    );
    public static readonly string[] Target = Ends(
        words: "target destination dest dst to sink end egress",
        letters: "z b 2",
        foreign: "nach ziel hasta destino"
    );
    public static readonly string[] Id = ["id", "linkid", "demandid", "routeid", "requestid", "serviceid", "circuitid"];
    public static readonly string[] Site =
    [
        "id",
        "siteid",
        "nodeid",
        "site",
        "node",
        "sitename",
        "nodename",
        "name",
        "city",
        "label",
        "location",
        "pop",
        "code",
    ];
    public static readonly string[] Latitude = ["latitude", "lat", "latitudedeg", "latdeg"];
    public static readonly string[] Longitude = ["longitude", "lon", "lng", "long", "longitudedeg", "londeg"];
    public static readonly string[] Remarks =
    [
        "note",
        "notes",
        "comment",
        "comments",
        "remark",
        "remarks",
        "description",
    ];

    /// <summary>Headings under which the cells can only be amounts.</summary>
    public static readonly string[] CertainUnits =
    [
        "units",
        "wavelengths",
        "lambdas",
        "channels",
        "waves",
        "numberofwavelengths",
        "numberofchannels",
        "demandunits",
        "circuits",
        "quantity",
        "qty",
        "count",
        "volume",
        "traffic",
        "amount",
        "value",
        "demandvalue",
    ];

    /// <summary>Also those under which the cells may be the demands' names.</summary>
    public static readonly string[] Units = [.. CertainUnits, "demands", "demand"];

    public static readonly string[] LinkSheets =
    [
        "links",
        "link",
        "fibres",
        "fibers",
        "fibre",
        "fiber",
        "spans",
        "edges",
        "topology",
        "network",
    ];
    public static readonly string[] SiteSheets = ["nodes", "node", "sites", "site", "cities", "locations"];
    public static readonly string[] DemandSheets =
    [
        "demands",
        "demand",
        "service",
        "services",
        "traffic",
        "requests",
        "matrix",
        "trafficmatrix",
        "demandmatrix",
    ];

    public static string Fold(string heading) => string.Concat(Words(heading));

    /// <summary>What a column's figures are multiplied by to give kilometres, or null if it is not a length.</summary>
    public static double? KmPerUnit(string heading)
    {
        var words = Words(heading);
        if (words.Any(RulesOutLength))
        {
            return null;
        }

        var units = words.Select(UnitKm).OfType<double>().ToList();
        var isUnitAlone = units.Count == 1 && words.All(word => UnitKm(word) is not null || MayStandBesideUnit(word));
        if (!isUnitAlone && !words.Any(MeansLength))
        {
            return null;
        }

        if (units.Count > 0)
        {
            return units[0];
        }

        return words.Contains("mileage") ? KmPerMile : 1;
    }

    public static double? UnitKm(string word) =>
        word switch
        {
            "km" or "kms" or "kilometres" or "kilometers" or "kilometre" or "kilometer" => 1,
            "m" or "metres" or "meters" or "metre" or "meter" => 0.001,
            "mi" or "mile" or "miles" => KmPerMile,
            "ft" or "feet" => KmPerFoot,
            _ => null,
        };

    /// <summary>What a column's figures are multiplied by to give Gbit/s, or null if it is not a bandwidth.</summary>
    public static double? GigabitsPerUnit(string heading)
    {
        var rate = Bitrate().Match(heading);
        if (!rate.Success)
        {
            return Words(heading).Contains("bandwidth") ? 1 : null;
        }

        var prefix = char.ToUpperInvariant(rate.Groups[1].Value[0]);
        return prefix switch
        {
            'M' => 0.001,
            'T' => 1_000,
            _ => 1,
        };
    }

    public static bool MeansLength(string word) =>
        word
            is "length"
                or "distance"
                or "dist"
                or "len"
                or "mileage"
                or "länge"
                or "entfernung"
                or "longueur"
                or "distancia";

    /// <summary>As in "Route km".</summary>
    private static bool MayStandBesideUnit(string word) =>
        word is "route" or "fibre" or "fiber" or "span" or "link" or "cable" or "total" or "in";

    /// <summary>As in "Cost per km" or "Wave length".</summary>
    private static bool RulesOutLength(string word) =>
        word is "per" or "cost" or "db" or "loss" or "max" or "wave" or "units" or "unit";

    public static string[] Words(string heading)
    {
        if (heading.Length > LongestHeading)
        {
            return [];
        }

        return [.. Word().Matches(heading).Select(word => word.Value.ToLowerInvariant())];
    }

    /// <summary>The headings for one end of a link. A letter counts only beside a place, as in "Node A".</summary>
    private static string[] Ends(string words, string letters, string foreign)
    {
        string[] places =
        [
            "node",
            "site",
            "city",
            "id",
            "name",
            "end",
            "endpoint",
            "location",
            "loc",
            "pop",
            "nodeid",
            "siteid",
        ];
        var marks = $"{words} {letters}".Split(' ');
        var compounds = marks.SelectMany(mark => places.SelectMany(place => new[] { place + mark, mark + place }));
        return [.. words.Split(' '), .. compounds, .. foreign.Split(' ')];
    }

    /// <summary>Splits at punctuation, and before a capital that follows a small letter.</summary>
    [GeneratedRegex(@"\p{Lu}+\p{Ll}*|\p{Ll}+|\p{Lo}+|\d+")]
    private static partial Regex Word();

    [GeneratedRegex(@"(?<![a-z])([mgt])(bps|bit|b/s)", RegexOptions.IgnoreCase)]
    private static partial Regex Bitrate();
}
