using System.Diagnostics.CodeAnalysis;
using Google.Protobuf;
using MassTransit;
using MassTransit.Serialization;

namespace Lineweave.Hosting.Bus;

/// <summary>
/// A received body. Each queue carries one type, so it is read as the type that its receiver asks for.
/// </summary>
internal sealed class ProtobufBody(MessageBody body, MessageContext headers)
    : BaseSerializerContext(SystemTextJsonMessageSerializer.Instance, headers, [])
{
    public override bool IsSupportedMessageType<T>() => IsSupportedMessageType(typeof(T));

    public override bool IsSupportedMessageType(Type messageType) =>
        messageType.IsClass && messageType.IsAssignableTo(typeof(IMessage));

    public override bool TryGetMessage<T>([NotNullWhen(true)] out T? message)
        where T : class
    {
        message = TryGetMessage(typeof(T), out var parsed) ? (T)parsed : null;
        return message is not null;
    }

    public override bool TryGetMessage(Type messageType, [NotNullWhen(true)] out object? message)
    {
        if (!IsSupportedMessageType(messageType))
        {
            message = null;
            return false;
        }

        var parsed = (IMessage)Activator.CreateInstance(messageType)!;
        parsed.MergeFrom(body.GetBytes());
        message = parsed;
        return true;
    }

    public override IMessageSerializer GetMessageSerializer() => throw NoForwarding();

    public override IMessageSerializer GetMessageSerializer<T>(MessageEnvelope envelope, T message) =>
        throw NoForwarding();

    public override IMessageSerializer GetMessageSerializer(object message, string[] messageTypes) =>
        throw NoForwarding();

    public override Dictionary<string, object> ToDictionary<T>(T? message)
        where T : class => throw NoForwarding();

    private static NotSupportedException NoForwarding() =>
        new("Protobuf messages are not forwarded, scheduled or rewritten.");
}
