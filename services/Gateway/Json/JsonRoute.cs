using System.Text.RegularExpressions;
using Google.Api;
using Google.Protobuf.Reflection;
using Lineweave.Formats.Json;

namespace Lineweave.Gateway.Json;

/// <summary>Where a method is served as JSON, as its <c>google.api.http</c> option says.</summary>
/// <param name="Verb">In lower case.</param>
/// <param name="Path">With <c>{id}</c> for a job's id.</param>
/// <param name="QueryFields">The fields of the request that the query may set.</param>
internal sealed partial record JsonRoute(
    string Verb,
    string Path,
    bool HasBody,
    IReadOnlyList<FieldDescriptor> QueryFields
)
{
    public bool NamesJob => Path.Contains("{id}", StringComparison.Ordinal);

    /// <returns>Null for a method that only gRPC serves.</returns>
    public static JsonRoute? Of(MethodDescriptor method)
    {
        if (method.GetOptions()?.GetExtension(AnnotationsExtensions.Http) is not { } rule)
        {
            return null;
        }

        var pattern = HttpRule.Descriptor.FindFieldByNumber((int)rule.PatternCase);
        var template = (string)pattern.Accessor.GetValue(rule);
        var path = Variable().Replace(template, "${collection}/{id}");
        var fieldInPath = Variable().Match(template).Groups["field"].Value;
        var hasBody = rule.Body.Length > 0;

        // Google's own route for waiting takes the timeout from the query, so callers put it there.
        var takesQuery = !hasBody || method.InputType.FullName == LongRunning.WaitOperationRequest.Descriptor.FullName;
        var queryFields = method
            .InputType.Fields.InDeclarationOrder()
            .Where(field => takesQuery && field.Name != fieldInPath)
            .Where(field => !field.IsRepeated && !FieldText.IsObject(field));
        return new JsonRoute(pattern.Name, path, hasBody, [.. queryFields]);
    }

    [GeneratedRegex(@"\{(?<field>\w+)=(?<collection>\w+)/\*\}")]
    private static partial Regex Variable();
}
