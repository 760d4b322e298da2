using System.Collections;
using System.Text.Json.Nodes;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Lineweave.Mapping;

namespace Lineweave.Formats.Tests;

/// <summary>The fields come from the messages' descriptors, so one that is added later is tested too.</summary>
public sealed class EveryFieldTests
{
    public static TheoryData<string> LimitNames =>
        [.. V1.Limits.Descriptor.Fields.InDeclarationOrder().Select(limit => limit.Name)];

    [Theory]
    [MemberData(nameof(LimitNames))]
    public void An_option_overrides_its_limit_and_the_file_keeps_the_others(string name)
    {
        var problem = Read(Sample("own.json")).ToMessage();
        problem.LineSystems.Clear();
        problem.Demands[0].Route.Clear();
        problem.Limits = Filled<V1.Limits>();
        problem.Limits.FiberLossDbPerKm = 0.25;
        problem.Limits.SpanKm = 80;
        problem.Limits.MaxLineKm = 500;
        problem.Limits.AddDropSnrDb = 40;
        var file = Text(problem.ToString());

        var field = V1.Limits.Descriptor.FindFieldByName(name).Accessor;
        var own = field.GetValue(problem.Limits);
        var other = Convert.ChangeType(Convert.ToDouble(own, provider: null) + 1, own.GetType(), provider: null);
        var overrides = new V1.Problem { Limits = new V1.Limits() };
        field.SetValue(overrides.Limits, other);
        var expected = problem.Limits.Clone();
        field.SetValue(expected, other);

        var read = Read(file, options: new ReadOptions { Limits = overrides.ToModel().Limits });

        Assert.Equal(expected, read.ToMessage().Limits);
    }

    [Fact]
    public void A_design_is_written_as_protobuf_writes_it()
    {
        var message = Filled<V1.Design>();

        var file = Written("design.json", stream => DesignJson.Write(message.ToModel(), stream));

        var expected = JsonNode.Parse(JsonFormatter.Default.Format(message));
        var written = JsonNode.Parse(file.Content.Span);
        Assert.True(JsonNode.DeepEquals(expected, written), $"Expected {expected}, but found {written}");
        Assert.Equal(message, DesignJson.Read(file.Content).ToMessage());
    }

    private static T Filled<T>()
        where T : IMessage, new() => (T)Filled(new T().Descriptor);

    /// <summary>Each field has a value of its own, and each list one item.</summary>
    private static IMessage Filled(MessageDescriptor type)
    {
        var message = type.Parser.ParseFrom(ByteString.Empty);
        foreach (var field in type.Fields.InDeclarationOrder())
        {
            if (field.IsRepeated)
            {
                ((IList)field.Accessor.GetValue(message)).Add(ValueFor(field));
            }
            else
            {
                field.Accessor.SetValue(message, ValueFor(field));
            }
        }

        return message;
    }

    private static object ValueFor(FieldDescriptor field) =>
        field.FieldType switch
        {
            FieldType.Message => Filled(field.MessageType),
            FieldType.Enum => Enum.ToObject(field.EnumType.ClrType, 1),
            FieldType.String => field.Name,
            FieldType.Bool => true,
            FieldType.Double => field.FieldNumber + 0.5,
            FieldType.Int32 => field.FieldNumber,
            FieldType.Int64 => (long)field.FieldNumber,
            _ => throw new NotSupportedException($"Give {field.FullName} a value here."),
        };
}
