using static Lineweave.Formats.Tests.Maps.Drawings;

namespace Lineweave.Formats.Tests.Maps;

public sealed class DamagedMapTests
{
    private const string Signs = "0123456789-.,;e []{}<>\"/";

    private static readonly SourceFile Placemarks = Kml(
        Point("A", "10,0"),
        Point("B", "11,1"),
        Line("10,0 10.5,0.2 11,1"),
        Line("10.5,0.2 10.501,0.2")
    );

    private static readonly Dictionary<string, SourceFile> Samples = new()
    {
        ["KML"] = Placemarks,
        ["KMZ"] = Zip(("doc.kml", Placemarks)),
        ["GeoJSON"] = Features(
            Feature("MultiPoint", "[[10,0],[11,1]]", "'name':'A'"),
            Feature("MultiLineString", "[[[10,0],[10,1]],[[10,1],[11,1]]]")
        ),
        ["OFDS JSON"] = JsonFile(
            "{'nodes':[{'id':1,'location':{'type':'Point','coordinates':[10,0]}},{'id':2}],'spans':[{'start':1,'end':2,"
                + "'fibreLength':120,'route':{'type':'LineString','coordinates':[[10,0],[10.5,0.1],[11,0]]}}]}"
        ),
        ["OFDS CSV"] = Text("spans/0/start;spans/0/end;spans/0/route\na;b;LINESTRING (10 0, 10.5 0.1, 11 0)"),
    };

    public static TheoryData<string> Formats => [.. Samples.Keys];

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_damaged_map_is_read_or_refused_and_never_crashes(string format)
    {
        var sound = Samples[format];
        Assert.NotEmpty(Read(sound).Links);
        var changes = Gen.Select(Gen.Int[0, sound.Content.Length - 1], Gen.Char[Signs]).Array[1, 3];
        changes.Holds(1000, damage =>
        {
            var bytes = sound.Content.ToArray();
            foreach (var (offset, sign) in damage)
            {
                bytes[offset] = (byte)sign;
            }

            var error = Record.Exception(() => Read(sound with { Content = bytes }));
            Assert.True(error is null or InvalidInputException, error?.ToString());
        });
    }
}
