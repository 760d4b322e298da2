namespace Lineweave.Core.Model.Instances;

/// <summary>A line system in service. It is all that a solver needs to know of the live routes.</summary>
/// <param name="Line">Its place among the installed lines.</param>
/// <param name="Lit">For each of its links, the wavelengths that live routes hold.</param>
internal sealed record LiveLine(int Line, WavelengthSet[] Lit)
{
    /// <summary>How many numbers are lit somewhere along it.</summary>
    public long NumbersInUse => WavelengthSet.Of(Lit.SelectMany(set => set.Ranges)).Count;
}
