using Lineweave.Formats;
using Lineweave.Reports.Map;
using Lineweave.Reports.Page;
using Lineweave.Reports.Tables;

namespace Lineweave.Cli.Files;

/// <summary>The files that a design goes to, each in the format of its extension. They are checked before any work is done.</summary>
internal sealed class DesignFiles
{
    private const string MainTable = "routes";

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
        json.ForEach(file => file.Write(stream => DesignJson.Write(design, stream)));
        if (exports.Count > 0)
        {
            var survey = new Survey(problem, design);
            exports.ForEach(export => export.File.Write(stream => export.Write(survey, stream)));
        }
    }

    private void Add(string path)
    {
        switch (Path.GetExtension(path).ToLowerInvariant())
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
                Export(geoJson = path, GeoJson.Write);
                break;
            case ".xlsx":
                Export(path, (survey, stream) =>
                    WorkbookExport.WriteAsync(DesignTable.All(survey), stream).GetAwaiter().GetResult()
                );
                break;
            case ".csv":
                AddTables(path);
                break;
            case var other:
                throw new InvalidInputException(
                    path,
                    "UNKNOWN_FORMAT",
                    $"Lineweave writes no {other} file; expected .json, .html, .svg, .geojson, .xlsx or .csv."
                );
        }
    }

    /// <summary>A CSV file holds one table: the one that its name ends in, or else the routes, with the others beside it.</summary>
    private void AddTables(string path)
    {
        var (stem, extension) = (path[..^4], path[^4..]);
        var named = DesignTable.Names.FirstOrDefault(name =>
            stem.EndsWith(name, StringComparison.OrdinalIgnoreCase)
            && !char.IsLetter(stem.ElementAtOrDefault(stem.Length - name.Length - 1))
        );
        foreach (var name in named is null ? DesignTable.Names : [named])
        {
            Export(name == (named ?? MainTable) ? path : $"{stem}-{name}{extension}", (survey, stream) =>
                CsvExport.Write(DesignTable.All(survey).Single(table => table.Name == name), stream)
            );
        }
    }

    private void Export(string path, Action<Survey, Stream> write) => exports.Add((Claim(path), write));

    private OutputFile Claim(string path) =>
        new OutputFile(path, inputs) is var file && taken.Add(file.Place)
            ? file
            : throw new InvalidInputException(path, "BAD_USAGE", "Two outputs would go here, and one would be lost.");
}
