namespace Lineweave.Formats.Tables.Interpreting;

/// <summary>Tells what a count times a rate came to, as ten circuits of 10G may be meant as ten wavelengths.</summary>
internal sealed class Products(TableContext file)
{
    private int count;
    private string example = "";

    public void Add(Load load, Place place)
    {
        if (load is not { Sum: { } sum, IsGigabits: true, Amount: > 0 })
        {
            return;
        }

        if (count == 0)
        {
            var rate = file.Options.ChannelRate ?? DemandAssembly.UsualGigabits;
            var wavelengths = Count((long)Math.Ceiling(load.Amount / rate), "wavelength");
            example = $"{sum} ({place}) came to {load.Amount} Gbit/s, which is {wavelengths}";
        }

        count++;
    }

    public void Note() => file.Findings.Note(count, "demand", $"Multiplied a count by a rate for {{0}}: {example}.");
}
