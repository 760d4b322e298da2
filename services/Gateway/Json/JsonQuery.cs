using Google.Protobuf;
using Google.Protobuf.Reflection;
using Lineweave.Core.Model.Problems;
using Lineweave.Core.Model.Validation;
using Lineweave.Formats.Json;
using Microsoft.Extensions.Primitives;

namespace Lineweave.Gateway.Json;

/// <summary>The fields that a call sets in its query. A parameter that names no field is passed over.</summary>
internal sealed class JsonQuery
{
    private readonly Dictionary<FieldDescriptor, object> values = [];

    /// <summary>Takes the fields out of the request, so that transcoding does not read them again.</summary>
    public static JsonQuery Take(HttpRequest request, JsonRoute route)
    {
        var query = new JsonQuery();
        var faults = new Faults();
        var parameters = request.Query.ToDictionary();
        foreach (var field in route.QueryFields)
        {
            parameters.Remove(field.JsonName, out var byJsonName);
            parameters.Remove(field.Name, out var byProtoName);
            query.Read(field, StringValues.Concat(byJsonName, byProtoName), faults);
        }

        faults.ThrowIfAny();
        request.Query = new QueryCollection(parameters);
        return query;
    }

    /// <summary>What the body has set stays.</summary>
    public void FillIn(IMessage request)
    {
        foreach (var (field, value) in values)
        {
            if (!field.HasPresence || !field.Accessor.HasValue(request))
            {
                field.Accessor.SetValue(request, value);
            }
        }
    }

    private void Read(FieldDescriptor field, StringValues texts, Faults faults)
    {
        if (texts.Distinct().Count() > 1)
        {
            faults.Add(field.JsonName, "REPEATED_FIELD", "This field is given twice.");
        }
        else if (texts is [{ } text, ..])
        {
            if (FieldText.Parse(field, text) is { } value)
            {
                values[field] = value;
            }
            else
            {
                var message = $"Expected {FieldText.FormOf(field)}, but found {Wording.Quote(text)}.";
                faults.Add(field.JsonName, "WRONG_TYPE", message);
            }
        }
    }
}
