using Lineweave.Formats.Overruling;
using Lineweave.Formats.Tables.Refusing;

namespace Lineweave.Formats.Tables.Interpreting;

/// <summary>The columns that give a demand's traffic.</summary>
/// <param name="Amounts">None; one; one for each direction; or one for each rate, as under "10G" and "100G".</param>
/// <param name="AreDirections">The larger of the amounts counts. Otherwise they add up.</param>
/// <param name="Count">The column by which the amount is multiplied, as "Qty" beside "Rate".</param>
internal sealed record TrafficColumns(List<int> Amounts, bool AreDirections = false, int Count = Table.NoColumn)
{
    /// <summary>The column that a total would stand in.</summary>
    public int Main => Count >= 0 ? Count : Amounts.FirstOrDefault(Table.NoColumn);

    /// <summary>The amount is the rate of one circuit, and no column was found that counts them.</summary>
    public bool IsRateAlone { get; private init; }

    /// <summary>A count of wavelengths comes first, then circuits and bit rates, then vaguer words.</summary>
    public static TrafficColumns Of(Table table, Overrules overrules)
    {
        if (ColumnOverrules.Find(table, TableRole.Demands, ColumnRole.Traffic, overrules) is { } overruled)
        {
            return new(overruled < 0 ? [] : [overruled]);
        }

        var claims = table.Unused.Select(column => Candidate.Of(table, column)).OfType<Candidate>().ToList();
        var filled = claims.FindAll(claim => claim.HoldsTraffic);
        if (filled.Count == 0)
        {
            // Under "Demand" there may be names, but under "Units" a word is a fault.
            var certain = claims.Where(claim => claim.Heading is { Fit: Fit.Plain } && !claim.MayHoldNames);
            return new([.. certain.Take(1).Select(claim => table.Take(claim.Column))]);
        }

        var chosen = Choose(table, filled);
        chosen.Amounts.ForEach(column => table.Take(column));
        table.Take(chosen.Count);
        return chosen;
    }

    private static TrafficColumns Choose(Table table, List<Candidate> claims)
    {
        var bestFit = claims.Min(claim => claim.Heading.Fit);
        var wavelengths = Best(TrafficKind.Wavelengths).FindAll(claim => claim.Heading.Fit == bestFit);
        if (wavelengths.Count > 0)
        {
            return Only(table, wavelengths);
        }

        var circuits = Best(TrafficKind.Circuits).FindAll(claim => claim.Heading.Fit == bestFit);
        var rates = Best(TrafficKind.Rate);
        var bandwidths = Best(TrafficKind.Bandwidth);
        var eachRate = circuits.Select(claim => claim.Heading.GigabitsEach).OfType<double>().Distinct();
        if (circuits.Count > 0 && eachRate.Count() == circuits.Count)
        {
            return new(circuits.ConvertAll(claim => claim.Column));
        }

        if (circuits.Count > 0)
        {
            return Counted(table, circuits, rates, bandwidths);
        }

        var amounts = Best(TrafficKind.Amount);
        var plainAmounts = amounts.FindAll(claim => claim.Heading.Fit == Fit.Plain);
        if (bandwidths.Count == 0 && rates.Count > 0 && plainAmounts.Count > 0)
        {
            // "Demand: 4" beside "Line rate: 100" counts wavelengths of that rate.
            return Only(table, plainAmounts);
        }

        var rest = new[] { bandwidths, rates, amounts, Best(TrafficKind.Wavelengths) }.Where(kind => kind.Count > 0);
        var likeliest = rest.MinBy(kind => kind[0].Heading.Unit is null ? kind[0].Heading.Fit : Fit.Plain)!;
        return Only(table, likeliest) with { IsRateAlone = likeliest == rates };

        List<Candidate> Best(TrafficKind kind) =>
            Rivals.Best(claims.Where(claim => claim.Heading.Kind == kind), claim => claim.Heading.Fit);
    }

    /// <summary>A count times a rate. A bandwidth beside a count of circuits may be that of each or of all.</summary>
    private static TrafficColumns Counted(
        Table table,
        List<Candidate> circuits,
        List<Candidate> rates,
        List<Candidate> bandwidths
    )
    {
        var count = Only(table, circuits);
        if (count.AreDirections || rates.Count + bandwidths.Count == 0)
        {
            return count;
        }

        var totals = bandwidths.FindAll(claim => Headings.Words(table.Header[claim.Column].Text).Contains("total"));
        if (rates.Count == 0 && totals.Count > 0)
        {
            return Only(table, totals);
        }

        var isQuantity = Headings.Fold(table.Header[count.Main].Text) is "qty" or "quantity" or "anzahl" or "menge";
        if (rates.Count == 0 && !isQuantity && table.Sample(count.Main).Exists(cell => cell.Text != "1"))
        {
            var bandwidth = bandwidths[0].Column;
            var doubt =
                $"{table.NameOf(bandwidth)} could be that of each of the {table.NameOf(count.Main)}, or of all. "
                + "If it is of each, head it 'Rate'.";
            int[] columns = [bandwidth, count.Main];
            var options = columns.Select(column =>
                Choices.ColumnOption(table, TableRole.Demands, ColumnRole.Traffic, column)
            );
            throw Choices.Between(table.Header.Place, doubt, options);
        }

        return Only(table, rates.Count > 0 ? rates : bandwidths) with
        {
            Count = count.Main,
        };
    }

    private static TrafficColumns Only(Table table, List<Candidate> claims)
    {
        var columns = claims.ConvertAll(claim => claim.Column);
        if (Rivals.AreDirections(table, columns))
        {
            return new(columns, AreDirections: true);
        }

        var first = columns[0];
        if (columns.Skip(1).Any(column => table.Below.Any(row => row[column].Text != row[first].Text)))
        {
            throw Choices.OfColumns(table, TableRole.Demands, ColumnRole.Traffic, columns);
        }

        return new([first]);
    }

    /// <param name="HoldsTraffic">Some of its cells are figures of traffic.</param>
    private sealed record Candidate(int Column, TrafficHeading Heading, bool HoldsTraffic)
    {
        public bool MayHoldNames { get; private init; }

        public static Candidate? Of(Table table, int column)
        {
            var text = table.Header[column].Text;
            var cells = table.Sample(column);
            var terms = cells.Select(TrafficText.Parse).OfType<TrafficText[]>().ToList();
            var heading = TrafficHeading.Of(text);

            // Under "Service" or "Interface", cells such as "100GE" are rates whatever the heading says.
            var isMostlyTraffic = terms.Count > 0 && terms.Count * 2 >= cells.Count;
            var holdsRates = isMostlyTraffic && terms.TrueForAll(term => term[0].Unit?.Gigabits is not null);
            if (holdsRates && heading is null or { Kind: TrafficKind.Circuits })
            {
                heading = new TrafficHeading(TrafficKind.Rate, Fit.Loose, Unit: null);
            }

            // So it is with "4 waves", and with figures beside a column of units.
            if (isMostlyTraffic && terms.TrueForAll(term => term[0].Unit == Units.Wavelengths))
            {
                heading ??= new TrafficHeading(TrafficKind.Wavelengths, Fit.Loose, Units.Wavelengths);
            }
            else if (isMostlyTraffic && UnitColumn.HoldsOnlyUnits(table, column + 1, Units.IsOfTraffic))
            {
                heading ??= new TrafficHeading(TrafficKind.Amount, Fit.Loose, Unit: null);
            }

            // A heading such as "Line card count" counts something else.
            if (heading is null or { Kind: TrafficKind.Circuits, Fit: Fit.Loose })
            {
                return null;
            }

            var holdsTraffic = terms.Count > 0 || cells.Exists(cell => cell.IsBroken || cell.IsFigure);
            var mayHoldNames =
                heading.Kind == TrafficKind.Rate || Headings.Fold(text) is "demand" or "demands" or "services";
            return new Candidate(column, heading, holdsTraffic) { MayHoldNames = mayHoldNames };
        }
    }
}
