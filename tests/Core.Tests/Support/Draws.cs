namespace Lineweave.Core.Tests.Support;

internal static class Draws
{
    public static bool OneIn(this Random random, int count) => random.Next(count) == 0;

    public static T Among<T>(this Random random, params IReadOnlyList<T> values) => values[random.Next(values.Count)];
}
