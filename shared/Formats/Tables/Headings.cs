using System.Text.RegularExpressions;

namespace Lineweave.Formats.Tables;

/// <summary>The names that people give their columns and sheets. Case, spacing and punctuation do not count.</summary>
internal static partial class Headings
{
    public const double KmPerMile = 1.609344;

    // Each list is in order of preference.
    public static readonly string[] Source = Ends(
        "source src from origin start ingress",
        "a 1",
        "von quelle desde origen"
    );
    public static readonly string[] Target = Ends(
        "target destination dest dst to sink end egress",
        "z b 2",
        "nach ziel hasta destino"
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
    public static readonly string[] Units =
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
        "demands",
        "demand",
    ];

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
        var units = words.Select(UnitKm).OfType<double>().ToList();
        var isLength =
            words.Any(word =>
                word
                    is "length"
                        or "distance"
                        or "dist"
                        or "len"
                        or "mileage"
                        or "länge"
                        or "entfernung"
                        or "longueur"
                        or "distancia"
            )
            || (
                units.Count == 1
                && words.All(word =>
                    UnitKm(word) is not null
                    || word is "route" or "fibre" or "fiber" or "span" or "link" or "cable" or "total" or "in"
                )
            );
        return !isLength
            || words.Any(word => word is "per" or "cost" or "db" or "loss" or "max" or "wave" or "units" or "unit")
                ? null
            : units.Count > 0 ? units[0]
            : words.Contains("mileage") ? KmPerMile
            : 1;
    }

    public static double? UnitKm(string word) =>
        word switch
        {
            "km" or "kms" or "kilometres" or "kilometers" or "kilometre" or "kilometer" => 1,
            "m" or "metres" or "meters" or "metre" or "meter" => 0.001,
            "mi" or "mile" or "miles" => KmPerMile,
            "ft" or "feet" => 0.0003048,
            _ => null,
        };

    /// <summary>What a column's figures are multiplied by to give Gbit/s, or null if it is not a bandwidth.</summary>
    public static double? GigabitsPerUnit(string heading) =>
        Bitrate().Match(heading) is { Success: true } rate
            ? char.ToUpperInvariant(rate.Groups[1].Value[0]) switch
            {
                'M' => 0.001,
                'T' => 1_000,
                _ => 1,
            }
        : Words(heading).Contains("bandwidth") ? 1
        : null;

    private static string[] Words(string heading) =>
        heading.Length > 100 ? [] : [.. Word().Matches(heading).Select(word => word.Value.ToLowerInvariant())];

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
        return
        [
            .. words.Split(' '),
            .. marks.SelectMany(mark => places.SelectMany(place => new[] { place + mark, mark + place })),
            .. foreign.Split(' '),
        ];
    }

    /// <summary>Splits at punctuation, and before a capital that follows a small letter.</summary>
    [GeneratedRegex(@"\p{Lu}+\p{Ll}*|\p{Ll}+|\p{Lo}+|\d+")]
    private static partial Regex Word();

    [GeneratedRegex(@"(?<![a-z])([mgt])(bps|bit|b/s)", RegexOptions.IgnoreCase)]
    private static partial Regex Bitrate();
}
