using Lineweave.Formats.Overruling;

namespace Lineweave.Formats.Graphs.EdgeLists;

/// <summary>Tells a list from a matrix where there is no header, and says so where it could be either.</summary>
internal static class ListOrMatrix
{
    /// <summary>Two ends and a figure.</summary>
    private const int UsualListWidth = 3;

    public static bool IsMatrix(BareRows list, TableRole table, FileContents contents)
    {
        if (contents.Overruling.Column(table, ColumnRole.From) is not null)
        {
            return false;
        }

        if (!list.IsAllFigures)
        {
            return list.IsLabelledMatrix || list.HasEmptyDiagonal;
        }

        var couldBeList = list.Width <= UsualListWidth && list.Sample.All(row => row[0] != row[1]);
        if (table == TableRole.Demands)
        {
            return IsTrafficMatrix(list, couldBeList, contents);
        }

        var hasMatrixDiagonal = list.HasEmptyDiagonal && (list.IsSquare || !couldBeList);
        var couldBeMatrix = hasMatrixDiagonal || list.IsSymmetric || list.IsLabelledMatrix;
        if (couldBeMatrix && couldBeList)
        {
            throw contents.Place.Malformed(
                "These numbers have no header, and could be a list of links or a matrix of distances. For a list, "
                    + "give --column links.from=1. For a matrix, name the sites above it and beside it."
            );
        }

        return couldBeMatrix;
    }

    private static bool IsTrafficMatrix(BareRows list, bool couldBeList, FileContents contents)
    {
        if (list.IsSquare && couldBeList)
        {
            contents.Findings.Note(
                $"{contents.Place} could be a matrix or a list of {Count(list.Width, "demand")}, and was taken for a "
                    + "matrix. For a list, use --column demands.from=1."
            );
        }

        return list.IsSquare || !couldBeList;
    }
}
