namespace Lineweave.Formats.Graphs;

/// <summary>What SNDlib's two forms share.</summary>
internal static class Sndlib
{
    public static void Finish(FileContents contents, int hopLimits, int pathLists, string? trafficUnit)
    {
        contents.Reading.Add("no lengths");
        TrafficMeasure.Apply(contents, trafficUnit);

        // Links are undirected, so two between the same sites are two fibres, unless the file lists all both ways.
        if (OppositeSpans.ListsAllBothWays(contents.Spans))
        {
            var directed = contents.Spans.ConvertAll(span => span with { IsDirected = true });
            contents.Spans.Clear();
            contents.Spans.AddRange(directed);
        }

        contents.Findings.Note(hopLimits, "demand", "Ignored the hop limits of {0}.");
        contents.Findings.Note(pathLists, "demand", "Ignored the admissible paths of {0}.");
    }
}
