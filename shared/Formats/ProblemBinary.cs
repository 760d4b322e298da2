using Google.Protobuf;
using Lineweave.Mapping;

namespace Lineweave.Formats;

/// <summary><c>lineweave.v1.Problem</c> as binary protobuf.</summary>
internal static class ProblemBinary
{
    // The bytes that open the message's fields 1 to 3. In text they are control characters.
    public const byte FirstTag = 0x0A;
    public const byte SecondTag = 0x12;
    public const byte ThirdTag = 0x1A;

    public static void Read(ReadOnlySpan<byte> wire, FileContents contents)
    {
        try
        {
            ItemCounter.CheckWire(wire, V1.Problem.Descriptor);
            contents.Whole = V1.Problem.Parser.ParseFrom(wire).ToModel();
        }
        catch (InvalidInputException refusal)
        {
            throw new InvalidInputException([
                .. refusal.Faults.Select(fault => fault with { Field = contents.Place.File }),
            ]);
        }
        catch (InvalidProtocolBufferException)
        {
            throw contents.Place.Malformed(
                "The file starts like a problem in binary protobuf, but is cut short or damaged."
            );
        }
    }

    public static void Write(ProblemSpec problem, Stream output) => problem.ToMessage().WriteTo(output);
}
