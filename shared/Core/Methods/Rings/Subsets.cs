using System.Numerics;

namespace Lineweave.Core.Methods.Rings;

/// <summary>Numbers the subsets of a set, smaller ones first, by the combinatorial number system.</summary>
internal static class Subsets
{
    /// <summary>How many subsets have <paramref name="mostMembers"/> members or fewer.</summary>
    public static BigInteger CountUpTo(int setSize, int mostMembers) =>
        Binomials(setSize).Take(mostMembers + 1).Aggregate(BigInteger.Add);

    public static List<int> WithRank(long rank, int[] set)
    {
        // Skip all the subsets that are smaller than the one wanted.
        var size = 0;
        foreach (var subsetsOfSize in Binomials(set.Length))
        {
            if (rank < subsetsOfSize)
            {
                break;
            }

            rank -= (long)subsetsOfSize;
            size++;
        }

        // Among those of one size, the subsets that lie wholly below a member come before any that hold it.
        var subset = new List<int>(size);
        for (var top = set.Length - 1; subset.Count < size; top--)
        {
            var subsetsBelow = Choose(top, size - subset.Count);
            if (subsetsBelow <= rank)
            {
                rank -= (long)subsetsBelow;
                subset.Add(set[top]);
            }
        }

        return subset;
    }

    private static BigInteger Choose(int n, int k) => Binomials(n).ElementAt(k);

    /// <summary>n choose 0, n choose 1, and so on without end.</summary>
    private static IEnumerable<BigInteger> Binomials(int n)
    {
        var binomial = BigInteger.One;
        for (var k = 0; ; k++)
        {
            yield return binomial;
            binomial = binomial * (n - k) / (k + 1);
        }
    }
}
