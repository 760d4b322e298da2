namespace Lineweave.Formats.Detection;

/// <summary>A kind of file that is not read, and what its owner can do instead.</summary>
/// <param name="What">It follows "This is".</param>
/// <param name="Advice">A sentence or two.</param>
internal sealed record ForeignFormat(string What, string Advice = ForeignFormat.GiveAnother)
{
    public const string GiveAnother =
        "Give a table (CSV, xlsx), a map (KML, KMZ, GeoJSON, OFDS), a graph (GraphML, GML, node-link JSON, an edge "
        + "list), GNPy, Net2Plan, SNDlib, OpenROADM, T-API or Lineweave's own form.";

    public const string Unpack = "Unpack it first, and give the file inside.";
    public const string ExportMap = "Export it as GeoJSON or KML in WGS 84, for instance with QGIS or ogr2ogr.";
    public const string ExportGraph = "Export it as GraphML or GML, or as a CSV table of links.";
    public const string SaveTable = "Save it as xlsx or CSV.";
    public const string TypeTable = "Put its links in a spreadsheet; 'lineweave template' writes one to fill in.";

    public InvalidInputException Refusal(FileContents contents) =>
        contents.Place.Malformed($"This is {What}, which Lineweave does not read. {Advice}");

    public void Refuse(FileContents contents) => throw Refusal(contents);
}
