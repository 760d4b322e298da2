namespace Lineweave.Core.Methods.Rings;

/// <summary>What a core node of a ring joins.</summary>
internal enum RingWay
{
    /// <summary>Its two ring links.</summary>
    Through,

    /// <summary>Nothing.</summary>
    Broken,

    /// <summary>Its access link and the ring link to the next position.</summary>
    Upwards,

    /// <summary>Its access link and the ring link to the position before.</summary>
    Downwards,
}
