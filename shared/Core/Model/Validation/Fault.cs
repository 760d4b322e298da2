using Lineweave.Core.Model.Problems;

namespace Lineweave.Core;

/// <summary>One thing that is wrong with an input or a design.</summary>
/// <param name="Field">Where, such as <c>demands[3].source</c>, or a file's line or cell.</param>
/// <param name="Reason">A stable code for programs, such as <c>UNKNOWN_NODE</c>.</param>
/// <param name="Message">The item and the cause, for people.</param>
public sealed record Fault(string Field, string Reason, string Message)
{
    /// <summary>The field and the message on one line.</summary>
    public override string ToString() => Field.Length == 0 ? Message : $"{Field}: {Message}";
}

/// <summary>The input cannot be used, for all of these reasons.</summary>
public sealed class InvalidInputException(IReadOnlyList<Fault> faults)
    : Exception(Wording.Some(faults, fault => fault.ToString(), MostFaultsInMessage))
{
    /// <summary>Keeps the message readable. <see cref="Faults"/> still has them all.</summary>
    private const int MostFaultsInMessage = 10;

    /// <summary>An input with a single fault.</summary>
    public InvalidInputException(string field, string reason, string message)
        : this([new Fault(field, reason, message)]) { }

    /// <summary>Every fault that was found.</summary>
    public IReadOnlyList<Fault> Faults { get; } = faults;
}
