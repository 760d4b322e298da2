using Lineweave.Mapping;

namespace Lineweave.Formats.Tests;

public sealed class RoundTripTests
{
    /// <summary>Connected, with parallel links, and with names that need quoting and escaping.</summary>
    private static readonly Gen<ProblemSpec> Problems =
        from names in Gen.String[Gen.Char["ab,;\"'\\<é中 |"], 0, 6].Array[2, 8]
        let sites = names.Select((name, i) => $"N{name}{i}").ToArray()
        let pair = TwoOf(sites)
        from extra in pair.Array[0, 6]
        let ends = sites.Zip(sites.Skip(1)).Concat(extra).ToArray()
        from lengths in Gen.Int[1, 99_999].Array[ends.Length]
        let units = Gen.OneOf(Gen.Long[1, 9], Gen.Long[1, 1_000_000_000_000])
        from demands in Gen.Select(pair, units).Array[1, 8]
        select ProblemOf(sites, ends, lengths, demands);

    [Fact]
    public void Through_json_and_protobuf() =>
        Gen.Select(Problems, Gen.Bool)
            .Holds(500, sample =>
            {
                var (plain, isBinary) = sample;
                var problem = WithWhatTablesLack(plain);
                Action<ProblemSpec, Stream> write = isBinary ? ProblemBinary.Write : ProblemJson.Write;

                var file = Written("file", stream => write(problem, stream));

                Assert.Equal(problem.ToMessage(), Read(file).ToMessage());
            });

    [Fact]
    public void Through_csv() =>
        Gen.Select(Problems, Gen.Char[",;\t"], Gen.Char[".,"])
            .Holds(1_000, sample =>
            {
                var (problem, delimiter, mark) = sample;
                var linkRows = problem.Links.Select(link => RowOf(link, mark));
                var demandRows = problem.Demands.Select(RowOf);

                var links = Csv(["Id", "From", "To", "Length (km)"], linkRows, delimiter);
                var demands = Csv(["Id", "From", "To", "Units"], demandRows, delimiter);

                Assert.Equal(problem.ToMessage(), Read(links, demands).ToMessage());
            });

    [Fact]
    public void A_design_keeps_its_backups_and_its_unprotected_units()
    {
        var message = V1.Design.Parser.ParseJson(
            """
            { "routes": [{ "demand": "d", "units": 2, "lengthKm": 5,
                "sections": [{ "lineSystem": "S", "source": "A", "target": "B", "links": ["x"] }],
                "backup": { "lengthKm": 7.5, "sections": [{ "lineSystem": "T", "source": "A", "target": "B",
                  "links": ["y"], "wavelengths": [{ "first": 3, "count": 2 }] }] } },
                { "demand": "e", "units": 1 }],
              "unprotected": [{ "demand": "e", "units": 1, "reason": "bridge", "detail": "Why.", "links": ["z"],
                "proven": true }] }
            """
        );

        var file = Written("design.json", stream => DesignJson.Write(message.ToModel(), stream));

        var read = DesignJson.Read(file.Content).ToMessage();
        Assert.Equal(message.Routes, read.Routes);
        Assert.Equal(message.Unprotected, read.Unprotected);
    }

    [Fact]
    public void A_protection_that_does_not_exist_is_refused_in_words()
    {
        var message = Read(Sample("own.json")).ToMessage();
        message.Demands[0].Protection = (V1.Protection)9;
        var binary = Written("file", stream => ProblemBinary.Write(message.ToModel(), stream));
        var json = Text(message.ToString().Replace("\"protection\": 9", "\"protection\": \"1+1\""));

        Assert.Equal(
            "file: demands[0].protection: Demand 'AC' asks for a protection that does not exist; "
                + "expected none, link or node.",
            Refusal(binary)
        );
        Assert.Equal(
            "file: demands[0].protection: Expected one of PROTECTION_UNSPECIFIED, PROTECTION_LINK, PROTECTION_NODE, "
                + "PROTECTION_NONE, but found '1+1'. (line 1)",
            Refusal(json)
        );
    }

    private static Gen<(string From, string To)> TwoOf(string[] sites)
    {
        var starts = Gen.Int[0, sites.Length - 1];
        var steps = Gen.Int[1, sites.Length - 1];
        return Gen.Select(starts, steps, (start, step) => (sites[start], sites[(start + step) % sites.Length]));
    }

    private static ProblemSpec ProblemOf(
        string[] sites,
        (string From, string To)[] links,
        int[] hundredthsOfKm,
        ((string From, string To) Ends, long Units)[] demands
    ) =>
        new()
        {
            Name = "file",
            Nodes = [.. sites.Select(site => new Node(site))],
            Links = [.. links.Select((link, i) => new Link($"L{i}", link.From, link.To, hundredthsOfKm[i] / 100.0))],
            Demands =
            [
                .. demands.Select((demand, i) => new Demand($"D{i}", demand.Ends.From, demand.Ends.To, demand.Units)),
            ],
        };

    private static ProblemSpec WithWhatTablesLack(ProblemSpec plain)
    {
        var first = plain.Links[0];
        var routed = new Demand("routed", first.Source, first.Target) { Route = [first.Id] };
        return plain with
        {
            Nodes = [.. plain.Nodes.Select(Placed)],
            Links = [first with { RiskGroups = ["duct 1", "é\""] }, .. plain.Links.Skip(1)],
            Demands = [.. plain.Demands.Select(Guarded), routed],
            LineSystems = [new LineSystem("installed", [first.Source, first.Target], [first.Id])],
            Limits = new Limits(ReachKm: 1000.5, MaxLineLinks: 3) { MaxStretch = 1.5 },
        };
    }

    private static Demand Guarded(Demand demand, int index)
    {
        var kinds = Enum.GetValues<Protection>();
        return demand with { Protection = kinds[index % kinds.Length], MaxKm = 100.5 + index };
    }

    /// <summary>On the globe and in a drawing by turns.</summary>
    private static Node Placed(Node node, int index)
    {
        if (index % 2 == 0)
        {
            return node with { Latitude = index, Longitude = -0.1 * index };
        }

        return node with
        {
            X = 0,
            Y = index,
        };
    }

    private static string[] RowOf(Link link, char decimalMark) =>
        [link.Id, link.Source, link.Target, $"{link.LengthKm}".Replace('.', decimalMark)];

    private static string[] RowOf(Demand demand) => [demand.Id, demand.Source, demand.Target, $"{demand.Units}"];

    private static SourceFile Csv(string[] header, IEnumerable<string[]> rows, char delimiter)
    {
        var lines = rows.Prepend(header).Select(row => string.Join(delimiter, row.Select(Escaped)));
        return Text(string.Join("\r\n", lines));

        string Escaped(string cell)
        {
            if (!cell.AsSpan().ContainsAny(delimiter, '"'))
            {
                return cell;
            }

            var doubled = cell.Replace("\"", "\"\"", StringComparison.Ordinal);
            return $"\"{doubled}\"";
        }
    }
}
