namespace Lineweave.Processes;

/// <summary>Finds the files and built programs of this checkout.</summary>
public static class Repository
{
    // artifacts/bin/PROJECT/CONFIGURATION
    private static readonly DirectoryInfo Output = new(Path.TrimEndingDirectorySeparator(AppContext.BaseDirectory));

    public static string PathOf(string relativePath) =>
        Path.GetFullPath(Path.Combine(Output.FullName, "../../../..", relativePath));

    /// <summary>A program's assembly, in the configuration that this one was built in.</summary>
    /// <param name="checkout">The root of another built checkout to take it from.</param>
    public static string Program(string project, string? assembly = null, string? checkout = null) =>
        Path.Combine(checkout ?? PathOf(""), $"artifacts/bin/{project}/{Output.Name}/{assembly ?? project}.dll");
}
