using Lineweave.Mapping;

namespace Lineweave.Formats.Tests;

public sealed class RoundTripTests
{
    /// <summary>Connected, with parallel links, and with names that need quoting and escaping.</summary>
    private static readonly Gen<ProblemSpec> Problems =
        from names in Gen.String[Gen.Char["ab,;\"'\\<é中 |"], 0, 6].Array[2, 8]
        let sites = names.Select((name, i) => $"N{name}{i}").ToArray()
        let pair = Gen.Select(Gen.Int[0, sites.Length - 1], Gen.Int[1, sites.Length - 1], (one, step) =>
            (From: sites[one], To: sites[(one + step) % sites.Length])
        )
        from extra in pair.Array[0, 6]
        let ends = sites.Zip(sites.Skip(1)).Concat(extra).ToArray()
        from lengths in Gen.Int[1, 99_999].Array[ends.Length]
        from demands in Gen.Select(pair, Gen.OneOf(Gen.Long[1, 9], Gen.Long[1, 1_000_000_000_000])).Array[1, 8]
        select new ProblemSpec
        {
            Name = "file",
            Nodes = [.. sites.Select(site => new Node(site))],
            Links = [.. ends.Select((end, i) => new Link($"L{i}", end.Item1, end.Item2, lengths[i] / 100.0))],
            Demands =
            [
                .. demands.Select((demand, i) => new Demand($"D{i}", demand.Item1.From, demand.Item1.To, demand.Item2)),
            ],
        };

    [Fact]
    public void Through_json_and_protobuf() =>
        Gen.Select(Problems, Gen.Bool)
            .Holds(500, sample =>
            {
                var (plain, isBinary) = sample;
                var first = plain.Links[0];
                var problem = plain with
                {
                    Nodes =
                    [
                        .. plain.Nodes.Select(
                            (node, i) =>
                                i % 2 == 0
                                    ? node with
                                    {
                                        Latitude = i,
                                        Longitude = -0.1 * i,
                                    }
                                    : node with
                                    {
                                        X = 0,
                                        Y = i,
                                    }
                        ),
                    ],
                    Demands =
                    [
                        .. plain.Demands,
                        new Demand("routed", first.Source, first.Target) { Route = [first.Id] },
                    ],
                    LineSystems = [new LineSystem("installed", [first.Source, first.Target], [first.Id])],
                    Limits = new Limits(ReachKm: 1000.5, MaxLineLinks: 3),
                };

                var file = Written("file", stream =>
                    (isBinary ? ProblemBinary.Write : (Action<ProblemSpec, Stream>)ProblemJson.Write)(problem, stream)
                );

                Assert.Equal(problem.ToMessage(), Read(file).ToMessage());
            });

    [Fact]
    public void Through_csv() =>
        Gen.Select(Problems, Gen.Char[",;\t"], Gen.Char[".,"])
            .Holds(1_000, sample =>
            {
                var (problem, delimiter, mark) = sample;

                var links = Table(
                    ["Id", "From", "To", "Length (km)"],
                    problem.Links.Select(link =>
                        new[] { link.Id, link.Source, link.Target, $"{link.LengthKm}".Replace('.', mark) }
                    )
                );
                var demands = Table(
                    ["Id", "From", "To", "Units"],
                    problem.Demands.Select(demand =>
                        new[] { demand.Id, demand.Source, demand.Target, $"{demand.Units}" }
                    )
                );

                Assert.Equal(problem.ToMessage(), Read(links, demands).ToMessage());

                SourceFile Table(string[] header, IEnumerable<string[]> rows) =>
                    Text(
                        string.Join(
                            "\r\n",
                            rows.Prepend(header)
                                .Select(row =>
                                    string.Join(
                                        delimiter,
                                        row.Select(cell =>
                                            cell.AsSpan().ContainsAny(delimiter, '"')
                                                ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
                                                : cell
                                        )
                                    )
                                )
                        )
                    );
            });
}
