using System.Text;
using Lineweave.Formats.Overruling;

namespace Lineweave.Formats.Tests;

/// <summary>What the tests of graphs and controllers share.</summary>
internal static class GraphReading
{
    /// <param name="network">The file's text.</param>
    /// <param name="options">As on the command line, such as "--unit length=m".</param>
    /// <param name="demands">The text of a file of demands.</param>
    public static ProblemReading ReadText(string network, string options = "", string? demands = null)
    {
        var files = new ProblemFiles(Text(network), demands is null ? null : Text(demands, "demands"));
        var words = options.Split(' ', StringSplitOptions.RemoveEmptyEntries).Chunk(2);
        var values = words.ToLookup(pair => pair[0], pair => pair[1]);
        var overrules = new OverruleParser("--").Parse(values["--sheet"], values["--column"], values["--unit"]);
        return files.Read(new ReadOptions { AllowsNoDemands = true, Overrules = overrules });
    }

    public static string OutlineOf(string network, string options = "", string? demands = null) =>
        ReadText(network, options, demands).Problem.Spec.Outline();

    public static string RefusalOf(string network, string options = "", string? demands = null)
    {
        var refusal = Assert.Throws<InvalidInputException>(() => ReadText(network, options, demands));
        return string.Join('\n', refusal.Faults);
    }

    public static string TextOf(string sample) => Encoding.UTF8.GetString(Sample(sample).Content.Span);

    /// <summary>The text as other systems save it.</summary>
    public static IEnumerable<SourceFile> Resaved(string text)
    {
        Encoding[] encodings = [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode];
        string[] lineEnds = ["\n", "\r\n", "\r"];
        foreach (var lines in lineEnds.Select(text.ReplaceLineEndings))
        {
            foreach (var encoding in encodings)
            {
                yield return new SourceFile("file", (byte[])[.. encoding.Preamble, .. encoding.GetBytes(lines)]);
            }

            yield return new SourceFile("file", Encoding.Latin1.GetBytes(lines));
        }
    }
}
