namespace Lineweave.Reports;

/// <summary>The style sheets, scripts, page and outline that are built into this assembly.</summary>
internal static class Resources
{
    public static string Text(params string[] names) => string.Join('\n', names.Select(Read));

    public static Stream Open(string name) => typeof(Resources).Assembly.GetManifestResourceStream(name)!;

    private static string Read(string name)
    {
        using var reader = new StreamReader(Open(name));
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
