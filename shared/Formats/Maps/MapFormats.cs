#pragma warning disable IDE0060
using Lineweave.Formats.Tables;

namespace Lineweave.Formats.Maps;

/// <summary>Knows the route maps. Each method reads the file if it is one, and says whether it was.</summary>
internal static class MapFormats
{
    public static bool TryReadArchive(SourceFile file, Role role, ReadOptions options, FileContents contents) => false;

    public static bool TryReadJson(
        ReadOnlyMemory<byte> json,
        IReadOnlySet<string> topKeys,
        Role role,
        ReadOptions options,
        FileContents contents
    ) => false;

    public static bool TryReadXml(ReadOnlyMemory<byte> xml, Role role, ReadOptions options, FileContents contents) =>
        false;

    public static bool TryReadSheets(
        IReadOnlyList<Sheet> sheets,
        Role role,
        ReadOptions options,
        FileContents contents
    ) => false;
}
