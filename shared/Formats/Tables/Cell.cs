using System.Text.RegularExpressions;

namespace Lineweave.Formats.Tables;

/// <summary>A cell's trimmed text. A workbook also knows when it is a number, and how it is shown.</summary>
internal readonly partial record struct Cell(string Text, bool IsNumber = false)
{
    private static readonly HashSet<string> Placeholders = Headings.Set(
        "tbd tbc tba tobedetermined tobedefined tobeconfirmed tobedecided unknown pending unbekannt inconnu "
            + "tobesurveyed tobemeasured notsurveyed notmeasured notknown sitetbd sitetbc newsitetbd newsitetbc"
    );

    /// <summary>The text that its number format puts beside the figure, such as "mi".</summary>
    public string? FormatText { get; init; }

    public bool IsStruck { get; init; }

    /// <summary>It repeats the cell above, with which it is merged.</summary>
    public bool IsCopy { get; init; }

    /// <summary>A formula with no stored value. The text is the formula.</summary>
    public bool IsUncalculated { get; init; }

    public bool IsEmpty => Text.Length == 0;

    /// <summary>It is empty, or has what people write for nothing.</summary>
    public bool IsBlankOrDash => Text is "" or "-" or "--" or "–" or "—" or "n/a" or "N/A" or "n.a." or "NA";

    /// <summary>It has a word for the figure 0.</summary>
    public bool SaysNone => !IsNumber && Headings.Fold(Text) is "none" or "nil" or "zero" or "keine" or "aucun";

    /// <summary>It has what people write for something that is not known yet.</summary>
    public bool IsPlaceholder =>
        Text is "?" or "??" or "???" || (!IsEmpty && char.IsLetter(Text[0]) && Placeholders.Contains(WithoutNumber));

    /// <summary>A spreadsheet's error, such as #REF!, or a formula with no stored value.</summary>
    public bool IsBroken => IsUncalculated || (Text is ['#' or 'E', ..] && Error().IsMatch(Text));

    /// <summary>It starts as a number does, and is no date. A unit may follow.</summary>
    public bool IsFigure => IsNumber || (FigureStart().IsMatch(Text) && !IsDate);

    public bool IsDate => Date().IsMatch(Text);

    private string WithoutNumber => Headings.Fold(Text).AsSpan().TrimEnd("0123456789").ToString();

    [GeneratedRegex(@"^(#(N/A|N/D|N/B|NV|GETTING_DATA|[¡¿]?[A-Z][A-Z/0]+[!?])|Err:\d{3})$")]
    private static partial Regex Error();

    [GeneratedRegex(@"^[-+−]?[.,]?[0-9]")]
    private static partial Regex FigureStart();

    [GeneratedRegex(
        @"^(\d{4}[-/]\d\d?[-/]\d\d?|\d\d?[-/.]\d\d?[-/.](\d{4}|\d\d)|\d\d?[- ]\p{L}{3,9}[- ]\d{2,4})([ T]|$)"
    )]
    private static partial Regex Date();
}
