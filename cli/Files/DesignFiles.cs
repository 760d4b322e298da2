using Lineweave.Formats;
using Lineweave.Reports.Map;
using Lineweave.Reports.Page;
using Lineweave.Reports.Tables;

namespace Lineweave.Cli.Files;

/// <summary>
/// The files that a design goes to, each in the format of its extension. They are checked before any work is done.
/// </summary>
internal sealed class DesignFiles
{
    private readonly List<OutputFile> json = [];
    private readonly List<(OutputFile File, Action<Survey, Stream> Write)> exports = [];
    private readonly HashSet<string> taken = [];
    private readonly string[] inputs;
    private string? geoJson;

    public DesignFiles(IEnumerable<string> paths, string? report, string[] inputs)
    {
        this.inputs = inputs;
        foreach (var path in paths)
        {
            Add(path);
        }

        if (report is not null)
        {
            Export(report, HtmlReport.Write);
        }
    }

    public bool IsEmpty => taken.Count == 0;

    public bool UsesStandardOutput => taken.Contains(OutputFile.StandardOutput);

    public void CheckSuits(ProblemSpec problem)
    {
        if (geoJson is not null && !GeoJson.CanShow(problem))
        {
            throw new InvalidInputException(
                geoJson,
                "NO_COORDINATES",
                "GeoJSON needs latitudes and longitudes, and no site has them. Give them with --sites, or write .svg."
            );
        }
    }

    /// <summary>JSON goes first, since every other file can be made from it again.</summary>
    public void Write(ProblemSpec problem, Design design)
    {
        foreach (var file in json)
        {
            file.Write(stream => DesignJson.Write(design, stream));
        }

        if (exports.Count == 0)
        {
            return;
        }

        if (problem.Limits.MinGsnrDb is null && design.Summary?.LeastGsnrDb is not null)
        {
            Console.Error.WriteLine(
                "note: This design was made under a signal limit. Give the same --min-gsnr-db to see its margins."
            );
        }

        var survey = new Survey(problem, design);
        if (survey.Spending is { HasOtherPrices: true })
        {
            Console.Error.WriteLine($"note: {Spending.OtherPrices}");
        }

        foreach (var (file, write) in exports)
        {
            file.Write(stream => write(survey, stream));
        }
    }

    private static void WriteWorkbook(Survey survey, Stream output)
    {
        var tables = TableKind.All.Select(kind => kind.Of(survey));
        if (survey.Spending is { } spending)
        {
            tables = tables.Append(PriceTables.ByKind(spending));
        }

        WorkbookExport.WriteAsync(tables, output).GetAwaiter().GetResult();
    }

    private static bool EndsWithWord(string text, string word)
    {
        if (!text.EndsWith(word, StringComparison.OrdinalIgnoreCase))
        {
            return false;
        }

        var before = text[..^word.Length];
        return before.Length == 0 || !char.IsLetter(before[^1]);
    }

    private void Add(string path)
    {
        var extension = Path.GetExtension(path).ToLowerInvariant();
        switch (extension)
        {
            case ".json" or "":
                json.Add(Claim(path));
                break;
            case ".html" or ".htm":
                Export(path, HtmlReport.Write);
                break;
            case ".svg":
                Export(path, (survey, stream) => new SvgMap(survey).Write(stream));
                break;
            case ".geojson":
                geoJson = path;
                Export(path, GeoJson.Write);
                break;
            case ".xlsx":
                Export(path, WriteWorkbook);
                break;
            case ".csv":
                AddTables(path);
                break;
            default:
                throw new InvalidInputException(
                    path,
                    "UNKNOWN_FORMAT",
                    $"Lineweave writes no {extension} file; expected .json, .html, .svg, .geojson, .xlsx or .csv."
                );
        }
    }

    /// <summary>
    /// A CSV file holds one table: the one that its name ends in, or else the routes, with the others beside it.
    /// </summary>
    private void AddTables(string path)
    {
        var extension = Path.GetExtension(path);
        var stem = path[..^extension.Length];
        var named = TableKind.All.FirstOrDefault(kind => EndsWithWord(stem, kind.Name));
        if (named is not null)
        {
            AddTable(path, named);
            return;
        }

        foreach (var kind in TableKind.All)
        {
            var tablePath = kind == TableKind.Routes ? path : $"{stem}-{kind.Name}{extension}";
            AddTable(tablePath, kind);
        }
    }

    private void AddTable(string path, TableKind kind) =>
        Export(path, (survey, stream) => CsvExport.Write(kind.Of(survey), stream));

    private void Export(string path, Action<Survey, Stream> write) => exports.Add((Claim(path), write));

    private OutputFile Claim(string path)
    {
        var file = new OutputFile(path, inputs);
        if (!taken.Add(file.Place))
        {
            throw new InvalidInputException(path, "BAD_USAGE", "Two outputs would go here, and one would be lost.");
        }

        return file;
    }
}
