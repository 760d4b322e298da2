namespace Lineweave.Core.Tests;

public sealed class FloorTests
{
    private const string Verifier = "Verification";

    private static readonly string[] FloorsUpwards = ["Model", "Routing", "Methods", "Planning"];
    private static readonly CoreSource Source = new();

    [Fact]
    public void Every_floor_is_read_and_no_other_exists()
    {
        Assert.Empty(Source.Errors);
        var floors = Source.Declarations.Select(type => FloorOf(type.Folder)).Distinct();
        Assert.Equal(FloorsUpwards.Append(Verifier).Order(), floors.Order());
        Assert.Contains(Source.Dependencies, use => use is { From: "Planning", To: "Planning/Stages" });
    }

    [Fact]
    public void No_floor_uses_one_above_it()
    {
        var betweenFloors = Source.Dependencies.Where(use => use.From != Verifier && use.To != Verifier);
        Assert.DoesNotContain(betweenFloors, use => HeightOf(use.To) > HeightOf(use.From));
    }

    [Fact]
    public void No_folders_depend_on_each_other_in_a_cycle()
    {
        var uses = Source.Dependencies.DistinctBy(use => (use.From, use.To)).ToList();

        // What starts or ends a chain is on no cycle. Whatever is left after taking those away is.
        while (uses.RemoveAll(IsOnNoCycle(uses)) > 0) { }

        Assert.True(uses.Count == 0, $"These uses form a cycle:\n{string.Join('\n', uses)}");
    }

    [Fact]
    public void The_verifier_shares_no_code_with_the_solvers()
    {
        string[] publicModel = ["Model/Problems", "Model/Designs"];
        string[] fromValidation = [nameof(Problem), nameof(Problem.Spec), nameof(Fault)];
        var byVerifier = Source.Dependencies.Where(use => use.From == Verifier && !publicModel.Contains(use.To));
        Assert.All(byVerifier, use => Assert.Contains(use.Name, fromValidation));

        var ofVerifier = Source.Dependencies.Where(use => use.To == Verifier);
        Assert.All(ofVerifier, use => Assert.Equal("Planning/Building", use.From));
    }

    [Fact]
    public void An_internal_type_has_the_namespace_of_its_folder_so_that_its_users_must_import_it()
    {
        // The names stand beside the public enumeration that they extend.
        var internals = Source.Declarations.Where(type => !type.IsPublic && type.Name != nameof(AlgorithmNames));
        Assert.All(internals, type => Assert.Equal($"Lineweave.Core.{type.Folder.Replace('/', '.')}", type.Namespace));
    }

    private static Predicate<Dependency> IsOnNoCycle(List<Dependency> uses)
    {
        var users = uses.Select(use => use.From).ToHashSet();
        var used = uses.Select(use => use.To).ToHashSet();
        return use => !users.Contains(use.To) || !used.Contains(use.From);
    }

    private static string FloorOf(string folder) => folder.Split('/')[0];

    private static int HeightOf(string folder) => Array.IndexOf(FloorsUpwards, FloorOf(folder));
}
