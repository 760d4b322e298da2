namespace Lineweave.Core.Search;

internal static class Tuning
{
    public static double Get(string name, double fallback) => Environment.GetEnvironmentVariable(name) is { } text ? double.Parse(text, System.Globalization.CultureInfo.InvariantCulture) : fallback;

    public static readonly double Chain = Get("CHAIN", 40), Hot = Get("HOT", 0.5), Cool = Get("COOL", 30), Hope = Get("HOPE", 0.8), A = Get("A", 1), C = Get("C", 1),
        Large = Get("LARGE", 3000), Rounds = Get("ROUNDS", 10), Found = Get("FOUND", 0.29), Sweeps = Get("SWEEPS", 1.1), Pool = Get("POOL", 20), Shrink = Get("SHRINK", 1),
        RegionRounds = Get("RROUNDS", 40), LargeHot = Get("LHOT", 0.15), LargeCool = Get("LCOOL", 20), Size = Get("SIZE", 0.5), Warm = Get("WARM", 0.15), Spread = Get("SPREAD", 1.25),
        Doubt = Get("DOUBT", 2), Retry = Get("RETRY", 1), Grow = Get("GROW", 2), First = Get("FIRST", 0.5), Far = Get("FAR", 0), Detour = Get("DETOUR", 50), Follow = Get("FOLLOW", 40), Patience = Get("PATIENCE", 1.5),
        Seam = Get("SEAM", 1.5), ChildCool = Get("CCOOL", 8), ChildSweeps = Get("CSWEEPS", 12);
}
