using Google.Protobuf;
using Google.Protobuf.Collections;
using Google.Protobuf.WellKnownTypes;
using Grpc.Core;
using Lineweave.Core.Model.Problems;
using Lineweave.LongRunning;
using Lineweave.V1;

namespace Lineweave.Gateway.Api;

/// <summary>Keeps answers within what a gRPC client takes by default. One that fits is left as it is.</summary>
internal static class AnswerSizes
{
    private const int ReceiveLimit = 4 << 20;
    private const int ChunkBytes = 1 << 20;

    /// <summary>An operation holds its notes twice, beside a page of 3 MiB.</summary>
    private const int NotesBytes = 256 << 10;

    /// <summary>What a list may take, which leaves a little for the answer's figures and token.</summary>
    private const int ListBytes = ReceiveLimit - 1024;

    /// <summary>What protobuf puts before each item of a list, beside its length.</summary>
    private const int TagBytes = 1;

    /// <summary>How many violations a response lists. It still counts them all.</summary>
    private const int MostViolations = 1_000;

    // In characters of up to four bytes. A thousand violations or operations with texts so long fit one answer.
    private const int LongestField = 200;
    private const int LongestSentence = 600;

    /// <summary>In characters. A request has three readings at most, so they take far less than its notes.</summary>
    private const int LongestReading = 4_000;

    private const string Ellipsis = "...";

    public static async Task WriteInChunksAsync(
        this IServerStreamWriter<Chunk> stream,
        IMessage message,
        CancellationToken cancellation
    )
    {
        ReadOnlyMemory<byte> rest = message.ToByteArray();
        do
        {
            var piece = rest[..Math.Min(ChunkBytes, rest.Length)];
            rest = rest[piece.Length..];
            var chunk = new Chunk { Data = UnsafeByteOperations.UnsafeWrap(piece), EndsMessage = rest.IsEmpty };
            await stream.WriteAsync(chunk, cancellation);
        } while (!rest.IsEmpty);
    }

    /// <summary>Notes quote the files, as in the name of a sheet, and so have no bound of their own.</summary>
    public static IReadOnlyList<string> Fit(IReadOnlyList<string> notes)
    {
        if (notes.Sum(BytesOf) <= NotesBytes)
        {
            return notes;
        }

        var kept = new List<string>();
        var room = (long)NotesBytes;
        foreach (var note in notes.Select(note => Shorten(note, LongestSentence)))
        {
            room -= BytesOf(note);
            if (room < 0)
            {
                kept.Add($"Left out {Wording.Count(notes.Count - kept.Count, "more note")}.");
                break;
            }

            kept.Add(note);
        }

        return kept;
    }

    public static string FitReading(string reading) => Shorten(reading, LongestReading);

    public static List<Violation> ViolationsOf(IEnumerable<Core.Fault> faults)
    {
        var violations = faults.Take(MostViolations).Select(ViolationOf).ToList();
        if (violations.Sum(BytesOf) > ListBytes)
        {
            foreach (var violation in violations)
            {
                violation.Field = Shorten(violation.Field, LongestField);
                violation.Description = Shorten(violation.Description, LongestSentence);
            }
        }

        return violations;
    }

    /// <summary>Splits a list of small items into as few answers as will hold it, and at least one.</summary>
    public static List<List<T>> PagesOf<T>(IEnumerable<T> items)
        where T : IMessage
    {
        List<List<T>> pages =
        [
            [],
        ];
        var room = (long)ListBytes;
        foreach (var item in items)
        {
            var bytes = BytesOf(item);
            if (bytes > room)
            {
                pages.Add([]);
                room = ListBytes;
            }

            pages[^1].Add(item);
            room -= bytes;
        }

        return pages;
    }

    /// <summary>If the operations do not fit one answer, abridges those that take more than their share.</summary>
    public static void Fit(List<Operation> operations)
    {
        if (operations.Sum(BytesOf) <= ListBytes)
        {
            return;
        }

        var share = ListBytes / operations.Count;
        foreach (var operation in operations.Where(operation => BytesOf(operation) > share))
        {
            Abridge(operation);
        }
    }

    private static void Abridge(Operation operation)
    {
        var metadata = operation.Metadata.Unpack<SolveMetadata>();
        LeaveToGetOperation(metadata.Notes, "note");
        LeaveToGetOperation(metadata.Readings, "reading");
        operation.Metadata = Any.Pack(metadata);
        if (operation.Error is { } error)
        {
            error.Message = Shorten(error.Message, LongestSentence);
        }
    }

    private static void LeaveToGetOperation(RepeatedField<string> texts, string noun)
    {
        if (texts.Count > 0)
        {
            var pointer = $"GetOperation has the {Wording.Count(texts.Count, noun)} of this job.";
            texts.Clear();
            texts.Add(pointer);
        }
    }

    private static Violation ViolationOf(Core.Fault fault) =>
        new()
        {
            Field = fault.Field,
            Reason = fault.Reason,
            Description = fault.Message,
        };

    private static long BytesOf(IMessage item) => TagBytes + CodedOutputStream.ComputeMessageSize(item);

    private static long BytesOf(string item) => TagBytes + CodedOutputStream.ComputeStringSize(item);

    private static string Shorten(string text, int characters)
    {
        var start = string.Concat(text.EnumerateRunes().Take(characters));
        return start.Length == text.Length ? text : start + Ellipsis;
    }
}
