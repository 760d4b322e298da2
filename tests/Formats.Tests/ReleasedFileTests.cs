using Lineweave.Mapping;
using Lineweave.Processes;

namespace Lineweave.Formats.Tests;

/// <summary>The files that a release wrote open whole. Protobuf's own parser says what is in them.</summary>
public sealed class ReleasedFileTests
{
    public static TheoryData<string> Samples =>
        [
            .. from release in Directory.GetDirectories(Repository.PathOf("tests/Releases"))
            from design in Directory.GetFiles(release, "*.design.json")
            select $"{Path.GetFileName(release)}/{Path.GetFileName(design).Split('.')[0]}",
        ];

    [Theory]
    [MemberData(nameof(Samples))]
    public void A_problem_opens_whole_from_json_and_from_protobuf(string sample)
    {
        var json = Stored($"{sample}.problem.json");
        var binary = Stored($"{sample}.problem.binpb");
        var expected = V1.Problem.Parser.ParseJson(File.ReadAllText(PathOf($"{sample}.problem.json")));

        Assert.Equal(expected, Read(json).ToMessage());
        Assert.Equal(expected, Read(binary).ToMessage());
    }

    [Theory]
    [MemberData(nameof(Samples))]
    public void A_design_opens_whole_and_is_still_valid(string sample)
    {
        var path = PathOf($"{sample}.design.json");
        var expected = V1.Design.Parser.ParseJson(File.ReadAllText(path));
        var problem = Problem.From(Read(Stored($"{sample}.problem.json")));

        var design = DesignJson.Read(File.ReadAllBytes(path));

        Assert.Equal(expected, design.ToMessage());
        var verdict = Verifier.Verify(problem, design);
        Assert.Empty(verdict.Violations);
        Assert.Equal(expected.Cost, verdict.Cost);
        Assert.Equal(expected.Summary.UnservedUnits, verdict.UnservedUnits);
    }

    private static string PathOf(string name) => Repository.PathOf($"tests/Releases/{name}");

    private static SourceFile Stored(string name) => new(Path.GetFileName(name), File.ReadAllBytes(PathOf(name)));
}
