using System.IO.Compression;
using System.Text;

namespace Lineweave.Formats.Tests;

public sealed class DamagedFileTests
{
    private static readonly string[] Debris =
    [
        "",
        "\"",
        "[",
        "]",
        "{",
        "}",
        "<",
        ">",
        "(",
        ")",
        ",",
        ";",
        "\n",
        "\0",
        "-",
        "1e999",
        "NaN",
        "99999999999999999999",
        "null",
        "\\ud800",
        "&x;",
        "&#0;",
        "A",
    ];

    public static TheoryData<string, string> Samples =>
        new()
        {
            { "links.csv", "" },
            { "book.xlsx", "" },
            { "book.xls", "" },
            { "gnpy.json", "" },
            { "net2plan.n2p", "" },
            { "sndlib.txt", "" },
            { "sndlib.xml", "" },
            { "network.graphml", "" },
            { "network.gml", "" },
            { "node-link.json", "" },
            { "own.json", "" },
            { "own.binpb", "" },
            { "demands.csv", "links.csv" },
            { "matrix.csv", "links.csv" },
            { "requests.json", "gnpy.json" },
            { "net2plan.n2p", "own.json" },
        };

    [Theory(Timeout = 300_000)]
    [MemberData(nameof(Samples))]
    public async Task A_cut_or_mutated_file_gives_a_problem_or_a_fault_that_names_the_file(
        string name,
        string demandsOf
    )
    {
        var (whole, network) = (Sample(name).Content.ToArray(), demandsOf.Length > 0 ? Sample(demandsOf) : null);
        var place = Gen.Int[0, whole.Length];
        var edit = Gen.Select(
            place,
            Gen.Int[0, 4],
            Gen.OneOf(
                Gen.Int[0, Debris.Length - 1].Select(i => Encoding.UTF8.GetBytes(Debris[i])),
                Gen.Byte.Array[1, 4]
            ),
            Gen.Bool
        );
        var damaged = Gen.Frequency(
            (1, place.Select(length => whole[..length])),
            (4, edit.Array[1, 3].Select(edits => edits.Aggregate(whole, Edited)))
        );

        await Task.Run(() => damaged.Holds(1_500, bytes =>
                {
                    var file = new SourceFile("damaged", bytes);
                    if (Record.Exception(() => Read(network ?? file, network is null ? null : file)) is { } error)
                    {
                        Assert.True(error is InvalidInputException, error.ToString());
                        Assert.All(((InvalidInputException)error).Faults, fault =>
                            Assert.StartsWith("damaged", fault.Field, StringComparison.Ordinal)
                        );
                    }
                }), TestContext.Current.CancellationToken);
    }

    [Theory]
    [InlineData("<graphml>", "<a>")]
    [InlineData("graph [", "a [ ")]
    [InlineData("{\"nodes\":", "[")]
    [InlineData("{\"network\":", "{\"nodes\":")]
    public void Deep_nesting_is_refused(string start, string level) =>
        Assert.Matches("deep|depth", Refusal(Text(start + string.Concat(Enumerable.Repeat(level, 200_000)))));

    [Fact]
    public void An_entity_is_never_resolved()
    {
        var secret = Path.GetTempFileName();
        using var cleanUp = new FileStream(
            secret,
            FileMode.Open,
            FileAccess.Write,
            FileShare.Read,
            0,
            FileOptions.DeleteOnClose
        );
        cleanUp.Write("A"u8);

        var refusal = Refusal(
            Text(
                $"<!DOCTYPE graphml [<!ENTITY site SYSTEM \"{new Uri(secret)}\">]>\n<graphml><graph><node id=\"1\"><data key=\"label\">&site;</data></node></graph></graphml>"
            )
        );

        Assert.Equal("file: line 2: This is not valid XML. Reference to undeclared entity 'site'.", refusal);
    }

    [Fact]
    public void A_workbook_that_unpacks_past_the_limit_is_refused() =>
        Assert.Equal(
            "book.xlsx: The workbook unpacks to more than the limit of 64 MB.",
            Refusal(Written("book.xlsx", stream =>
                {
                    using var archive = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
                    using var part = archive.CreateEntry("xl/sharedStrings.xml", CompressionLevel.Fastest).Open();
                    part.Write(new byte[65 << 20]);
                }))
        );

    [Theory]
    [InlineData(" \n", "file: The file is empty.")]
    [InlineData("From,To\n", "file: The file has no links.")]
    [InlineData("{\"cost\": 1, \"routes\": []}", "file: This is a design; expected a problem.")]
    [InlineData(
        "{\"elements\": [], \"connections\": []}",
        "file: This GNPy topology has no Roadm, so there are no sites to design between."
    )]
    public void What_holds_no_network_is_never_an_empty_problem(string content, string expected) =>
        Assert.Equal(expected, Refusal(Text(content)));

    private static byte[] Edited(byte[] bytes, (int At, int Removed, byte[] Inserted, bool KeepsLength) edit)
    {
        var at = Math.Min(edit.At, bytes.Length);
        return
        [
            .. bytes[..at],
            .. edit.Inserted,
            .. bytes.Skip(at + (edit.KeepsLength ? edit.Inserted.Length : edit.Removed)),
        ];
    }
}
