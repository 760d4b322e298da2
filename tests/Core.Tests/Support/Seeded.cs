using Lineweave.Mapping;

namespace Lineweave.Core.Tests.Support;

internal static class Seeded
{
    /// <summary>
    /// Checks a property on the same cases in every run; CsCheck's own seed fixes only the first.
    /// A failing case goes back to CsCheck to be shrunk and printed.
    /// </summary>
    public static void Holds<T>(this Gen<T> cases, int count, Action<T> property)
    {
        if (cases.FirstFailure(count, property) is var (seed, _))
        {
            cases.Sample(property, seed: seed, iter: 2000, threads: 1, print: Print);
            Assert.Fail($"The case with seed {seed} failed once and then passed.");
        }
    }

    /// <summary>Shows that a property has teeth: it must reject a deliberately broken algorithm.</summary>
    public static void Fails<T>(this Gen<T> cases, int count, Action<T> property) =>
        Assert.True(
            cases.FirstFailure(count, property)?.Error is Xunit.Sdk.XunitException,
            "No assertion noticed the broken algorithm."
        );

    public static string Print<T>(T value) =>
        value is ProblemSpec spec ? spec.ToMessage().ToString() : Check.Print(value);

    private static (string Seed, Exception Error)? FirstFailure<T>(this Gen<T> cases, int count, Action<T> property)
    {
        var random = new PCG(1, 2004);
        for (var i = 0; i < count; i++)
        {
            var seed = random.ToString();
            var value = cases.Generate(random, null, out _);
            if (Record.Exception(() => property(value)) is { } error)
            {
                return (seed, error);
            }
        }

        return null;
    }
}
