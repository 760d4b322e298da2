namespace Lineweave.Formats.Reading;

/// <summary>What reading has to tell the user: faults, which stop it, and notes, which do not.</summary>
internal sealed class Findings
{
    /// <summary>A file that is wrong throughout is not read to its end.</summary>
    public const int MostFaults = 10_000;

    private readonly List<Fault> faults = [];
    private readonly List<string> notes = [];

    public IReadOnlyList<string> Notes => notes;

    /// <summary>For notes that matter only where signal quality does.</summary>
    public Findings OnSignal => field ??= new Findings();

    public MadeUpIds MadeUpIds { get; } = new();

    public int FaultCount => faults.Count;

    public void Note(string text) => notes.Add(text);

    /// <summary>A note with a count, such as "3 links" in place of {0}. There is none for a count of 0.</summary>
    public void Note(int count, string noun, string text)
    {
        if (count > 0)
        {
            notes.Add(text.Replace("{0}", Count(count, noun), StringComparison.Ordinal));
        }
    }

    public void Add(Place place, string reason, string message) =>
        Add(place.ToString(), new Fault("", reason, message));

    public void Add(string file, Fault fault)
    {
        var field = fault.Field.Length == 0 ? file : $"{file}: {fault.Field}";
        faults.Add(fault with { Field = field });
        if (faults.Count >= MostFaults)
        {
            ThrowIfFaulty();
        }
    }

    /// <summary>A finite number in the notation of programs, or null once the fault is recorded.</summary>
    public double? Number(string? text, Place place, string what)
    {
        var number = Numeral.Plain(text);
        if (number is null)
        {
            var found = string.IsNullOrWhiteSpace(text) ? "nothing" : Quote(text);
            Add(place, "WRONG_TYPE", $"Expected a number for {what}, but found {found}.");
        }

        return number;
    }

    public void ThrowIfFaulty()
    {
        if (faults.Count > 0)
        {
            throw new InvalidInputException(faults);
        }
    }
}
