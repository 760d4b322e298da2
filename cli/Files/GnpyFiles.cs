using Lineweave.Reports.Gnpy;

namespace Lineweave.Cli.Files;

/// <summary>The folder that GNPy's two input files go to. It is made if need be; other files in it stay.</summary>
internal sealed class GnpyFiles
{
    private readonly string folder;
    private readonly OutputFile topology;
    private readonly OutputFile requests;

    public GnpyFiles(string folder, string[] inputs)
    {
        this.folder = folder;
        MakeFolder();
        topology = new OutputFile(TopologyPath, inputs);
        requests = new OutputFile(RequestsPath, inputs);
    }

    private string TopologyPath => Path.Combine(folder, "topology.json");

    private string RequestsPath => Path.Combine(folder, "requests.json");

    public void CheckApartFrom(IEnumerable<string> otherOutputs)
    {
        foreach (var path in otherOutputs)
        {
            var place = new OutputFile(path, inputs: []).Place;
            if (place == topology.Place || place == requests.Place)
            {
                throw new InvalidInputException(path, "BAD_USAGE", "Two outputs would go here, and one would be lost.");
            }
        }
    }

    public void Write(ProblemSpec problem, Design design)
    {
        var export = new GnpyExport(problem, design);
        if (export.Spans > GnpyExport.MostSpans)
        {
            var message =
                $"The links have {export.Spans:N0} spans, and at most {GnpyExport.MostSpans:N0} are written for GNPy. "
                + "Are the lengths in kilometres?";
            throw new InvalidInputException(folder, "TOO_LARGE", message);
        }

        topology.Write(export.WriteTopology);
        requests.Write(export.WriteRequests);
        Console.Error.WriteLine($"Wrote {PlainText.Of(TopologyPath)} and {PlainText.Of(RequestsPath)}.");
        foreach (var caveat in export.Caveats)
        {
            Console.Error.WriteLine($"warning: {PlainText.Of(caveat)}");
        }
    }

    private void MakeFolder()
    {
        if (folder is "" or OutputFile.StandardOutput || File.Exists(folder))
        {
            throw new InvalidInputException(folder, "UNWRITABLE_FILE", "--gnpy writes two files, and needs a folder.");
        }

        try
        {
            Directory.CreateDirectory(folder);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InvalidInputException(folder, "UNWRITABLE_FILE", $"This folder cannot be made: {error.Message}");
        }
    }
}
