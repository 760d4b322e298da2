using System.Net.Mime;
using Google.Protobuf;
using MassTransit;
using MassTransit.Serialization;

namespace Lineweave.Hosting.Bus;

/// <summary>
/// Makes a message's body its protobuf bytes and nothing else. Ids, type and trace travel as headers.
/// </summary>
internal sealed class ProtobufSerializer
    : RawMessageSerializer,
        ISerializerFactory,
        IMessageSerializer,
        IMessageDeserializer
{
    public ContentType ContentType { get; } = new("application/x-protobuf");

    public IMessageSerializer CreateSerializer() => this;

    public IMessageDeserializer CreateDeserializer() => this;

    public MessageBody GetMessageBody<T>(SendContext<T> context)
        where T : class
    {
        SetRawMessageHeaders(context);
        return new BytesMessageBody(((IMessage)context.Message).ToByteArray());
    }

    public MessageBody GetMessageBody(string text) => new Base64MessageBody(text);

    public ConsumeContext Deserialize(ReceiveContext receiveContext) =>
        new BodyConsumeContext(
            receiveContext,
            Deserialize(receiveContext.Body, receiveContext.TransportHeaders, receiveContext.InputAddress)
        );

    public SerializerContext Deserialize(MessageBody body, Headers headers, Uri? destinationAddress = null) =>
        new ProtobufBody(body, new RawMessageContext(headers, destinationAddress, RawSerializerOptions.Default));

    public void Probe(ProbeContext context) =>
        context.CreateScope("protobuf").Add("contentType", ContentType.MediaType);
}
