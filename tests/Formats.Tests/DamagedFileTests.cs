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
            { "edges.txt", "" },
            { "openroadm.json", "" },
            { "tapi.json", "" },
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
        var whole = Sample(name).Content.ToArray();
        var network = demandsOf.Length > 0 ? Sample(demandsOf) : null;

        await Task.Run(() => Damaged(whole).Holds(1_500, IsReadOrRefused), TestContext.Current.CancellationToken);

        void IsReadOrRefused(byte[] bytes)
        {
            var file = new SourceFile("damaged", bytes);
            var error = Record.Exception(() => network is null ? Read(file) : Read(network, demands: file));
            if (error is null)
            {
                return;
            }

            Assert.True(error is InvalidInputException, error.ToString());
            var faults = ((InvalidInputException)error).Faults;
            Assert.All(faults, fault => Assert.StartsWith("damaged", fault.Field, StringComparison.Ordinal));
        }
    }

    [Theory]
    [InlineData("<graphml>", "<a>")]
    [InlineData("graph [", "a [ ")]
    [InlineData("{\"nodes\":", "[")]
    [InlineData("{\"network\":", "{\"nodes\":")]
    public void Deep_nesting_is_refused(string start, string level)
    {
        var levels = string.Concat(Enumerable.Repeat(level, 200_000));

        Assert.Matches("deep|depth", Refusal(Text(start + levels)));
    }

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

        var network = Text(
            $"""
            <!DOCTYPE graphml [<!ENTITY site SYSTEM "{new Uri(secret)}">]>
            <graphml><graph><node id="1"><data key="label">&site;</data></node></graph></graphml>
            """
        );

        var refusal = Refusal(network);

        Assert.Equal("file: line 2: This is not valid XML. Reference to undeclared entity 'site'.", refusal);
    }

    [Fact]
    public void A_workbook_that_unpacks_past_the_limit_is_refused()
    {
        var book = Written("book.xlsx", WriteArchive);

        Assert.Equal("book.xlsx: The workbook unpacks to more than the limit of 64 MB.", Refusal(book));

        static void WriteArchive(Stream stream)
        {
            using var archive = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
            using var part = archive.CreateEntry("xl/sharedStrings.xml", CompressionLevel.Fastest).Open();
            part.Write(new byte[65 << 20]);
        }
    }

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

    /// <summary>The file cut short or, four times as often, with a few small edits.</summary>
    private static Gen<byte[]> Damaged(byte[] whole)
    {
        var offset = Gen.Int[0, whole.Length];
        var debris = Gen.Int[0, Debris.Length - 1].Select(i => Encoding.UTF8.GetBytes(Debris[i]));
        var insertion = Gen.OneOf(debris, Gen.Byte.Array[1, 4]);
        var edit = Gen.Select(offset, Gen.Int[0, 4], insertion, Gen.Bool);
        var cut = offset.Select(length => whole[..length]);
        var edited = edit.Array[1, 3].Select(edits => edits.Aggregate(whole, Edited));
        return Gen.Frequency((1, cut), (4, edited));
    }

    private static byte[] Edited(byte[] bytes, (int At, int Removed, byte[] Inserted, bool KeepsLength) edit)
    {
        var at = Math.Min(edit.At, bytes.Length);
        var removed = edit.KeepsLength ? edit.Inserted.Length : edit.Removed;
        return [.. bytes[..at], .. edit.Inserted, .. bytes.Skip(at + removed)];
    }
}
