using System.Text.RegularExpressions;
using Lineweave.Formats.Overruling;
using Lineweave.Formats.Tables.Refusing;

namespace Lineweave.Formats.Tables.Interpreting;

/// <summary>A title, a footnote or a sheet's name.</summary>
internal sealed record Remark(string Text, Place Place)
{
    /// <summary>Longer text is cut, as it is searched for units.</summary>
    private const int LongestText = 500;

    public static Remark Of(Row row)
    {
        var text = string.Join(", ", row.Filled.Select(cell => cell.Text));
        return new Remark(text[..Math.Min(text.Length, LongestText)], row.Place);
    }

    public override string ToString() => $"{Quote(Text)} ({Place})";
}

/// <summary>A unit, and the remark that names it.</summary>
internal sealed record StatedUnit<TUnit>(TUnit Unit, Remark Source);

/// <summary>The words around a table, which may name the unit that its headings leave out.</summary>
/// <param name="own">Its titles and footnotes, and its sheet's name.</param>
/// <param name="distant">Those elsewhere in the file. They count only if they say what they measure.</param>
internal sealed partial class Remarks(IReadOnlyList<Remark> own, IReadOnlyList<Remark> distant)
{
    /// <summary>How many rows of titles, or of footnotes, are searched.</summary>
    public const int MostRows = 100;

    private static readonly HashSet<string> TrafficWords = Headings.Set(
        "traffic demand demands services bandwidth bandwidths capacity capacities verkehr bedarf trafic trafico"
    );

    public static Remarks Around(Table table, IEnumerable<Row> asides, IReadOnlyList<Remark> distant)
    {
        var rows = table.Titles.TakeLast(MostRows).Concat(asides.TakeLast(MostRows));
        var corner = new Remark(table.Header[table.Side].Text, table.Header.Place);
        var name = new Remark(table.Sheet.Name, table.Sheet.Place);
        return new Remarks([corner, .. rows.Select(Remark.Of), name], distant);
    }

    /// <summary>The units of length that the table's own remarks name.</summary>
    public List<StatedUnit<LengthUnit>> OwnLengthUnits => Stated(own, LengthUnitIn);

    /// <summary>Null if none is named. Two that differ are refused.</summary>
    public StatedUnit<LengthUnit>? LengthUnit()
    {
        var aboutLength = distant.Where(remark => Headings.WordsOfProse(remark.Text).Any(LengthHeading.MeansLength));
        var stated = OwnLengthUnits is { Count: > 0 } near ? near : Stated(aboutLength, LengthUnitIn);
        return Only(stated, ColumnRole.Length, unit => unit.Name);
    }

    /// <summary>Null if none is named. Two that differ are refused.</summary>
    public StatedUnit<TrafficUnit>? TrafficUnit()
    {
        var aboutTraffic = distant.Where(remark => IsAboutTraffic(remark.Text));
        var stated = Stated(own, TrafficUnitIn) is { Count: > 0 } near ? near : Stated(aboutTraffic, TrafficUnitIn);
        return Only(stated, ColumnRole.Traffic, unit => unit.Name);
    }

    /// <summary>"Miles City" and "a ring of 300 km" name no unit; "in miles", "(km)" and "Route km" do.</summary>
    public static LengthUnit? LengthUnitIn(string text)
    {
        foreach (var sentence in SentenceEnd().Split(text))
        {
            var words = Headings.WordsOfProse(sentence);
            if (LengthHeading.IsAboutOthers(words))
            {
                continue;
            }

            if (sentence.Length > 1 && LengthHeading.Of(sentence) is { Fit: Fit.Plain, Unit: { } plain })
            {
                return plain;
            }

            var introduced = Introduced().Matches(sentence).Select(word => Headings.Fold(word.Groups["word"].Value));
            var afterLength = words.Skip(1).Where((_, before) => LengthHeading.MeansLength(words[before]));
            if (introduced.Concat(afterLength).Select(Units.OfLength).FirstOrDefault(IsSome) is { } unit)
            {
                return unit;
            }

            if (words.Contains("mileage"))
            {
                return LengthHeading.UnitIn(words);
            }
        }

        return null;
    }

    public static bool NamesUnit(string text) => LengthUnitIn(text) is not null || TrafficUnitIn(text) is not null;

    public static bool IsAboutTraffic(string text) => Headings.WordsOfProse(text).Any(TrafficWords.Contains);

    public static TrafficUnit? TrafficUnitIn(string text)
    {
        if (Units.RateIn(text) is { } rate)
        {
            return rate;
        }

        var words = Headings.WordsOfProse(text);
        if (words.Any(word => word is "wavelengths" or "lambdas" or "waves" or "channels" or "wellenlangen"))
        {
            // "80 channels a fibre" describes the equipment.
            return CountOfWavelengths().IsMatch(text) ? null : Units.Wavelengths;
        }

        if (Multiples().IsMatch(text) && Units.GigabitsIn(text) is { } each)
        {
            return new TrafficUnit($"circuits of {each} Gbit/s", each);
        }

        return null;
    }

    private static bool IsSome(LengthUnit? unit) => unit is not null;

    private static List<StatedUnit<TUnit>> Stated<TUnit>(IEnumerable<Remark> remarks, Func<string, TUnit?> unitIn)
        where TUnit : class
    {
        var stated = new List<StatedUnit<TUnit>>();
        foreach (var remark in remarks)
        {
            if (unitIn(remark.Text) is { } unit && !stated.Exists(earlier => earlier.Unit.Equals(unit)))
            {
                stated.Add(new StatedUnit<TUnit>(unit, remark));
            }
        }

        return stated;
    }

    private static StatedUnit<TUnit>? Only<TUnit>(
        List<StatedUnit<TUnit>> stated,
        ColumnRole role,
        Func<TUnit, string> nameOf
    )
    {
        if (stated is [var one, var other, ..])
        {
            var doubt = $"{Quote(one.Source.Text)} names one unit of {Choices.Word(role)}, and {other.Source} another.";
            throw Choices.OfUnits(one.Source.Place, role, doubt, nameOf(one.Unit), nameOf(other.Unit));
        }

        return stated.FirstOrDefault();
    }

    [GeneratedRegex(@"[.;] |, (?=\S+ )")]
    private static partial Regex SentenceEnd();

    [GeneratedRegex(
        @"(?<=\b(in|en|em|are|is|units?|einheit)[:=]? (statute |route )?)(?<word>\p{L}+)(?! (?-i:\p{Lu}))"
            + @"|[(\[](?<word>\p{L}+)[)\]]|[,:–-] (?<word>\p{L}+)\.?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Introduced();

    [GeneratedRegex(@"\b\d{1,3} (wavelengths|lambdas|waves|channels)", RegexOptions.IgnoreCase)]
    private static partial Regex CountOfWavelengths();

    [GeneratedRegex(
        @"(units|multiples|number|no\.|count) of|\bunits? ?[:=]|(?<![\p{L}\d] ?)[x×] ?\d|\bin \d+ ?g|circuits|ports",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Multiples();
}
