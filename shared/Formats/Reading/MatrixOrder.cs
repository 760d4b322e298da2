using Lineweave.Formats.Tables.Refusing;

namespace Lineweave.Formats.Reading;

/// <summary>
/// Gives the rows of a matrix of nothing but figures to the network's sites. The matrix has a site for each row. Where
/// its first row and column may be the numbers of sites, those are their labels, and the network's size decides.
/// </summary>
internal static class MatrixOrder
{
    private const int MostNamedSites = 6;

    /// <summary>The name of the network's site for each of the matrix's own keys.</summary>
    public static Dictionary<string, string> Of(FileContents matrix, SiteBook book)
    {
        var labels = matrix.Sites.Select(site => site.Label).OfType<string>().ToList();
        var labelsAreSites = labels.Count > 0 && labels.TrueForAll(label => book.ByName(label) is not null);
        if (matrix.Sites.Count != book.All.Count)
        {
            return labelsAreSites ? ByLabels(matrix) : throw Mismatch(matrix, book);
        }

        if (labelsAreSites && CountUp(labels))
        {
            const string Doubt =
                "The first row and column could be traffic, or number the sites: then empty the corner.";
            throw Choices.Between(matrix.Place, Doubt, ["--column demands.to=none if they are traffic"]);
        }

        return InOrder(matrix, book);
    }

    private static bool CountUp(List<string> labels) =>
        labels.Zip(labels.Skip(1)).All(pair => Numeral.Plain(pair.First) + 1 == Numeral.Plain(pair.Second));

    private static Dictionary<string, string> ByLabels(FileContents matrix)
    {
        var corner = matrix.Sites[0].Key;
        matrix.Traffic.RemoveAll(entry => entry.From == corner || entry.To == corner);
        matrix.Findings.Note($"Took the first row and column of {matrix.Place} for the numbers of its sites.");
        return matrix.Sites.Skip(1).ToDictionary(site => site.Key, site => site.Name);
    }

    private static Dictionary<string, string> InOrder(FileContents matrix, SiteBook book)
    {
        // Numbered sites that only the links name come in the order of their numbers.
        var ids = book.All.Select(site => site.Key).ToList();
        if (!book.IsListed && ids.TrueForAll(id => Numeral.Plain(id) is not null))
        {
            ids = [.. ids.OrderBy(Numeral.Plain)];
        }

        var order = Some(ids, Quote, MostNamedSites);
        matrix.Findings.Note(
            ids.Count,
            "row",
            $"Took the {{0}} of a matrix with no names for the sites in this order: {order}."
        );
        return matrix.Sites.Select(site => site.Key).Zip(ids).ToDictionary();
    }

    private static InvalidInputException Mismatch(FileContents matrix, SiteBook book) =>
        matrix.Place.Malformed(
            $"The matrix names no sites, and its {Count(matrix.Sites.Count, "row")} do not match the network's "
                + $"{Count(book.All.Count, "site")}. Name the sites above it and beside it, around an empty corner."
        );
}
