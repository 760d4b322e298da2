using System.CommandLine;
using Lineweave.Formats;
using Lineweave.Formats.Overruling;

namespace Lineweave.Cli.Commands;

/// <summary>The options that say how files are to be read.</summary>
internal sealed class ReadingArguments
{
    private readonly Option<string[]> sheets = new("--sheet")
    {
        Description = "The sheet that holds the links, the sites or the demands, as in links=Fibre. May be repeated.",
        HelpName = "TABLE=NAME",
    };
    private readonly Option<string[]> columns = new("--column")
    {
        Description =
            "The column or attribute that has a role, as in links.length=Distance: a header, a letter, or none. "
            + "Links have id, from, to, length, risks, gsnr and pairs; demands id, from, to, traffic, protection and "
            + "limit; sites id, name, latitude and longitude. May be repeated.",
        HelpName = "TABLE.ROLE=HEADER",
    };
    private readonly Option<string[]> units = new("--unit")
    {
        Description =
            "What the files' numbers are in: length=km, m, mi or ft, "
            + "or traffic=wavelengths, bps, kbps, mbps, gbps or tbps. May be repeated.",
        HelpName = "QUANTITY=UNIT",
    };
    private readonly Option<double?> channelRate = Numbers.Real(
        "--channel-rate",
        "RATE",
        "The traffic that one wavelength carries; by default 100 for Gbit/s, and otherwise 1."
    );
    private readonly Option<double?> routeFactor = Numbers.Real(
        "--route-factor",
        "FACTOR",
        "A missing length is this times the great circle; 1.2 by default."
    );
    private readonly Option<double?> samePlace = Numbers.Real(
        "--same-place-km",
        "KM",
        "On a route map, points that are no further apart are the same place; 1 by default."
    );
    private readonly Option<string> decimalMark = new Option<string>("--decimal-mark")
    {
        Description = "Settles numbers such as 1,234 in a table.",
    }.AcceptOnlyFromAmong("point", "comma");
    private readonly Option<string> encoding = new("--encoding")
    {
        Description = "For text that is not Unicode; windows-1252 by default.",
        HelpName = "NAME",
    };

    public Option[] Options => [sheets, columns, units, channelRate, routeFactor, samePlace, decimalMark, encoding];

    /// <exception cref="InvalidInputException">A sheet, a column or a unit is not given in its form.</exception>
    public ReadOptions Read(ParseResult parsed) =>
        new()
        {
            Overrules = new OverruleParser("--").Parse(
                parsed.GetValue(sheets) ?? [],
                parsed.GetValue(columns) ?? [],
                parsed.GetValue(units) ?? []
            ),
            ChannelRate = parsed.GetValue(channelRate),
            RouteFactor = parsed.GetValue(routeFactor),
            SamePlaceKm = parsed.GetValue(samePlace),
            DecimalMark = parsed.GetValue(decimalMark) switch
            {
                "point" => '.',
                "comma" => ',',
                _ => null,
            },
            Encoding = parsed.GetValue(encoding),
        };
}
