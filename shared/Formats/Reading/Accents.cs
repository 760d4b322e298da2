namespace Lineweave.Formats.Reading;

/// <summary>
/// Puts Latin capitals and their accents together. .NET's own normalisation needs ICU, which Lineweave runs without.
/// </summary>
internal static class Accents
{
    private static readonly (char Accent, string Plain, string Accented)[] Table =
    [
        ('\u0300', "AEIOU", "ÀÈÌÒÙ"),
        ('\u0301', "ACEINOSUYZ", "ÁĆÉÍŃÓŚÚÝŹ"),
        ('\u0302', "AEIOU", "ÂÊÎÔÛ"),
        ('\u0303', "ANO", "ÃÑÕ"),
        ('\u0304', "AEIOU", "ĀĒĪŌŪ"),
        ('\u0306', "AG", "ĂĞ"),
        ('\u0307', "EIZ", "ĖİŻ"),
        ('\u0308', "AEIOU", "ÄËÏÖÜ"),
        ('\u030a', "AU", "ÅŮ"),
        ('\u030b', "OU", "ŐŰ"),
        ('\u030c', "CDENRSTZ", "ČĎĚŇŘŠŤŽ"),
        ('\u0326', "ST", "ȘȚ"),
        ('\u0327', "CST", "ÇŞŢ"),
        ('\u0328', "AE", "ĄĘ"),
    ];

    public static string Composed(string capitals)
    {
        var text = capitals;
        foreach (var row in Table.Where(row => capitals.Contains(row.Accent, StringComparison.Ordinal)))
        {
            foreach (var (plain, accented) in row.Plain.Zip(row.Accented))
            {
                text = text.Replace($"{plain}{row.Accent}", $"{accented}", StringComparison.Ordinal);
            }
        }

        return text;
    }
}
