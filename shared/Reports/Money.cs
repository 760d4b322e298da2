namespace Lineweave.Reports;

/// <summary>Amounts in whatever currency the prices are in.</summary>
internal static class Money
{
    /// <summary>Sums of the same prices in another order differ by less than this share.</summary>
    private const double Tolerance = 1e-9;

    private const int Decimals = 6;

    /// <summary>Prices may be given in millions, so a small amount keeps more decimals.</summary>
    public static string Text(double amount) => Math.Abs(amount) < 1 ? $"{amount:0.#####}" : $"{amount:#,0.##}";

    /// <summary>Without the noise of binary fractions.</summary>
    public static double Rounded(double amount) => Math.Round(amount, Decimals);

    public static bool AreSame(double one, double other) => Math.Abs(one - other) <= Tolerance * Math.Abs(one);
}
