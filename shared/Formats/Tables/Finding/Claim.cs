namespace Lineweave.Formats.Tables.Finding;

/// <summary>How strongly a table claims to hold links, sites or demands. The strongest comes first.</summary>
internal enum Claim
{
    /// <summary>Its sheet has a usual name, such as "Links".</summary>
    UsualName,

    /// <summary>Its sheet's name says so among other words, as "Fibre routes" does.</summary>
    Named,

    /// <summary>Its title or its columns say so, as a length does of links.</summary>
    Columns,

    /// <summary>Nothing speaks for it or against it.</summary>
    Open,

    /// <summary>Its columns speak for both links and demands.</summary>
    Mixed,

    /// <summary>It will do only because the file was given for it and has nothing else.</summary>
    LastResort,
    None,
}
