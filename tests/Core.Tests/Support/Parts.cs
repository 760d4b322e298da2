namespace Lineweave.Core.Tests.Support;

/// <summary>The optional parts of a problem, all of which combine.</summary>
[Flags]
internal enum Parts
{
    None = 0,
    Limits = 1,
    Protection = 2,
    Latency = 4,
    Signal = 8,
    Price = 16,
    GivenRoutes = 32,

    /// <summary>Installed lines beyond those that live routes need.</summary>
    InstalledLines = 64,
    LiveRoutes = 128,
    All = 255,
}
