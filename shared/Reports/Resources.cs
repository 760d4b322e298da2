namespace Lineweave.Reports;

/// <summary>The style sheets, scripts and page that are built into this assembly.</summary>
internal static class Resources
{
    public static string Text(params string[] names) => string.Join('\n', names.Select(Read));

    private static string Read(string name)
    {
        using var reader = new StreamReader(typeof(Resources).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
