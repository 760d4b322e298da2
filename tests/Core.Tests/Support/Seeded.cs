using Lineweave.Mapping;

namespace Lineweave.Core.Tests.Support;

internal static class Seeded
{
    /// <summary>How many cases CsCheck may try in its search for a smaller one that fails.</summary>
    private const int ShrinkTries = 2000;

    /// <summary>
    /// Checks a property on the same cases in every run; CsCheck's own seed fixes only the first.
    /// A failing case goes back to CsCheck to be shrunk and printed.
    /// </summary>
    public static void Holds<T>(this Gen<T> cases, int count, Action<T> property)
    {
        var failure = cases.FirstFailure(count, property);
        if (failure is not null)
        {
            cases.Sample(property, seed: failure.Seed, iter: ShrinkTries, threads: 1, print: Print);
            Assert.Fail($"The case with seed {failure.Seed} failed once and then passed.");
        }
    }

    /// <summary>Shows that a property has teeth: it must reject a deliberately broken algorithm.</summary>
    public static void Fails<T>(this Gen<T> cases, int count, Action<T> property)
    {
        var failure = cases.FirstFailure(count, property);
        Assert.True(failure?.Error is Xunit.Sdk.XunitException, "No assertion noticed the broken algorithm.");
    }

    public static string Print<T>(T value) =>
        value is ProblemSpec spec ? spec.ToMessage().ToString() : Check.Print(value);

    private static Failure? FirstFailure<T>(this Gen<T> cases, int count, Action<T> property)
    {
        var random = new PCG(1, 2004);
        for (var i = 0; i < count; i++)
        {
            var seed = random.ToString();
            var value = cases.Generate(random, null, out _);
            if (Record.Exception(() => property(value)) is { } error)
            {
                return new Failure(seed, error);
            }
        }

        return null;
    }

    private sealed record Failure(string Seed, Exception Error);
}
