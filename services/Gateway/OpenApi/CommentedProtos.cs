using Google.Api;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace Lineweave.Gateway.OpenApi;

/// <summary>The API's protos with their comments, which the build embeds.</summary>
internal static class CommentedProtos
{
    public static IReadOnlyList<FileDescriptor> Load()
    {
        using var stream = typeof(CommentedProtos).Assembly.GetManifestResourceStream("protos.binpb")!;
        var files = FileDescriptorSet.Parser.ParseFrom(stream).File.Select(file => file.ToByteString());
        return FileDescriptor.BuildFromByteStrings(files, [AnnotationsExtensions.Http]);
    }

    /// <summary>The comment above a declaration, which is Markdown. Empty if there is none.</summary>
    public static string Comment(this DescriptorBase declared)
    {
        var lines = (declared.Declaration?.LeadingComments ?? "").Split('\n');
        return string.Join('\n', lines.Select(line => line.Trim())).Trim();
    }
}
