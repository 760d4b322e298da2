namespace Lineweave.Formats.Tables.Interpreting;

/// <summary>How well a heading names a role. Only the columns with the best fit compete for it.</summary>
internal enum Fit
{
    /// <summary>It says the role and no more, as "Length (km)" does.</summary>
    Plain,

    /// <summary>It says which of several it is, as "Measured length" does.</summary>
    Qualified,

    /// <summary>It may well mean something else, as "Value" or "Straight-line distance" may.</summary>
    Loose,
}
