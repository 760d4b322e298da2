namespace Lineweave.Service.Tests.Support;

/// <summary>What a release left in tests/Releases.</summary>
internal sealed class Release(string version)
{
    public static TheoryData<string> Versions =>
        [
            .. from folder in new DirectoryInfo(Repository.PathOf("tests/Releases")).GetDirectories()
            where Version.TryParse(folder.Name, out _)
            select folder.Name,
        ];

    public string Read(string file) => File.ReadAllText(Repository.PathOf($"tests/Releases/{version}/{file}"));
}
