using Google.OrTools.Sat;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Methods.Integer;

/// <summary>A line system over the problem's links, and how many copies of it are laid side by side.</summary>
/// <param name="Path">Its link ends.</param>
/// <param name="Installed">Its place among the installed lines, if it is one.</param>
/// <param name="Copies">Each takes a fibre pair of every link.</param>
/// <param name="Bands">The wavelengths of one copy.</param>
/// <param name="IsTuned">Its wavelengths are chosen here, and not left to the colouring.</param>
internal sealed record LineChoice(int[] Path, int? Installed, IntVar Copies, List<Band> Bands, bool IsTuned);

/// <summary>The links <paramref name="From"/> up to <paramref name="To"/> of a line.</summary>
internal readonly record struct Place(LineChoice Line, int From, int To);

/// <summary>A transparent stretch that some line holds, written forwards.</summary>
internal sealed class SectionChoice(int[] ends)
{
    public int[] Ends => ends;

    public List<Place> Places { get; } = [];

    /// <summary>How many lines that hold it are laid. Null until a path needs it.</summary>
    public IntVar? Lines { get; set; }

    /// <summary>Itself, its links and its turns. Null until a path needs it.</summary>
    public SectionChoice[]? Parts { get; set; }
}

/// <summary>How many lots of a request take a path, or a pair of paths.</summary>
internal sealed record WayChoice(Flow Flow, IntVar Lots);

/// <summary>How many lots on a path cross its links from one position up to another as one section.</summary>
internal sealed record Leg(int Request, int[] Path, int From, int To, SectionChoice Section, IntVar Lots);

/// <summary>How many units, of all requests, have a section in one band of one line.</summary>
internal sealed record RideChoice(SectionChoice Section, Place Place, Band Band, IntVar Units);
