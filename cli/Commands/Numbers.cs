using System.CommandLine;
using System.Globalization;
using System.Numerics;
using Lineweave.Core.Model.Problems;

namespace Lineweave.Cli.Commands;

/// <summary>Options that take a number, and say what they expect when given something else.</summary>
internal static class Numbers
{
    /// <summary>Beyond any real value, and as seconds still within a <see cref="TimeSpan"/>.</summary>
    private const double LargestReal = 1e11;

    public static Option<double?> Real(string name, string unit, string description)
    {
        return Create<double>(name, unit, description, NumberStyles.Float, "a positive number", IsAllowed);

        static bool IsAllowed(double value) => value is > 0 and <= LargestReal;
    }

    public static Option<double?> Signed(string name, string unit, string description) =>
        Create<double>(name, unit, description, NumberStyles.Float, "a number", double.IsFinite);

    public static Option<double?> AtLeast(string name, string unit, string description, double least)
    {
        return Create<double>(name, unit, description, NumberStyles.Float, $"a number of at least {least}", IsAllowed);

        bool IsAllowed(double value) => value >= least && value <= LargestReal;
    }

    public static Option<T?> Whole<T>(string name, string description, T least, T most)
        where T : struct, INumber<T>
    {
        var expected = $"a whole number from {least} to {most}";
        return Create<T>(name, "N", description, NumberStyles.Integer, expected, IsAllowed);

        bool IsAllowed(T value) => value >= least && value <= most;
    }

    private static Option<T?> Create<T>(
        string name,
        string unit,
        string description,
        NumberStyles styles,
        string expected,
        Func<T, bool> isAllowed
    )
        where T : struct, INumber<T> =>
        new(name)
        {
            Description = description,
            HelpName = unit,
            CustomParser = result =>
            {
                var text = result.Tokens[0].Value;
                if (T.TryParse(text, styles, CultureInfo.InvariantCulture, out var value) && isAllowed(value))
                {
                    return value;
                }

                result.AddError($"{name} is {Wording.Quote(text)}; expected {expected}.");
                return null;
            },
        };
}
