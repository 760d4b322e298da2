namespace Lineweave.Core.Model.Validation;

/// <summary>Gathers faults, so that a user learns of all of them at once.</summary>
internal sealed class Faults
{
    private readonly List<Fault> found = [];

    public IReadOnlyList<Fault> All => found;

    public void Add(string field, string reason, string message) => found.Add(new Fault(field, reason, message));

    /// <summary>Runs a step that refuses by throwing, and keeps its faults with the others.</summary>
    public T? Gather<T>(Func<T> step)
        where T : class
    {
        try
        {
            return step();
        }
        catch (InvalidInputException refusal)
        {
            found.AddRange(refusal.Faults);
            return null;
        }
    }

    public void ThrowIfAny()
    {
        if (found.Count > 0)
        {
            throw new InvalidInputException(found);
        }
    }
}
