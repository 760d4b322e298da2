using Lineweave.Core;
using Lineweave.Core.Model.Problems;
using Lineweave.Core.Model.Validation;
using Lineweave.Formats;
using Lineweave.Formats.Overruling;
using Lineweave.Mapping;

namespace Lineweave.Gateway.Api;

/// <summary>Reads the files in a request as the command line would.</summary>
internal static class UploadedFiles
{
    /// <summary>A file's name is cut to so many characters, since faults and notes repeat it.</summary>
    private const int LongestName = 200;

    public static V1.ConvertProblemResponse Read(V1.ProblemFiles files, bool allowsNoDemands = false)
    {
        Check(files);
        var sources = new ProblemFiles(
            Source(files.Network, "network")!,
            Source(files.Demands, "demands"),
            Source(files.Sites, "sites")
        )
        {
            From = Source(files.From, "from"),
        };
        var result = sources.Read(OptionsOf(files, allowsNoDemands));
        return new V1.ConvertProblemResponse
        {
            Problem = result.Problem.Spec.ToMessage(),
            Notes = { AnswerSizes.Fit(result.Notes) },
            Readings = { result.Readings.Select(AnswerSizes.FitReading) },
        };
    }

    private static void Check(V1.ProblemFiles files)
    {
        var faults = new Faults();
        if (files.Network is null)
        {
            Expect("network", "a file");
        }

        if (files.HasChannelRate && !IsPositiveNumber(files.ChannelRate))
        {
            Expect("channel_rate", "a positive number");
        }

        if (files.HasRouteFactor && !IsPositiveNumber(files.RouteFactor))
        {
            Expect("route_factor", "a positive number");
        }

        if (files.HasSamePlaceKm && !IsPositiveNumber(files.SamePlaceKm))
        {
            Expect("same_place_km", "a positive number");
        }

        if (files.DecimalMark is not ("" or "point" or "comma"))
        {
            Expect("decimal_mark", "'point' or 'comma'");
        }

        if (!Enum.IsDefined(files.Protect))
        {
            Expect("protect", "PROTECTION_LINK, PROTECTION_NODE or PROTECTION_NONE");
        }

        faults.Gather(() => OverrulesOf(files));
        faults.ThrowIfAny();

        void Expect(string field, string expected) =>
            faults.Add($"files.{field}", "OUT_OF_RANGE", $"Expected {expected}.");
    }

    private static Overrules OverrulesOf(V1.ProblemFiles files) =>
        new OverruleParser("files.").Parse(files.Sheet, files.Column, files.Unit);

    private static bool IsPositiveNumber(double value) => value > 0 && double.IsFinite(value);

    private static ReadOptions OptionsOf(V1.ProblemFiles files, bool allowsNoDemands)
    {
        var overrides = new V1.Problem
        {
            Limits = files.Limits,
            Prices = files.Prices,
            Objective = files.Objective,
        }.ToModel();
        return new ReadOptions
        {
            AllPairs = files.AllPairs,
            ChannelRate = files.HasChannelRate ? files.ChannelRate : null,
            RouteFactor = files.HasRouteFactor ? files.RouteFactor : null,
            SamePlaceKm = files.HasSamePlaceKm ? files.SamePlaceKm : null,
            Overrules = OverrulesOf(files),
            DecimalMark = files.DecimalMark switch
            {
                "point" => '.',
                "comma" => ',',
                _ => null,
            },
            Encoding = files.Encoding.Length > 0 ? files.Encoding : null,
            Protect = files.Protect switch
            {
                V1.Protection.Link => Protection.Link,
                V1.Protection.Node => Protection.Node,
                _ => null,
            },
            Objective = files.Objective == V1.Objective.Unspecified ? null : overrides.Objective,
            FiberPairs = files.HasFiberPairs ? files.FiberPairs : null,
            Limits = overrides.Limits,
            Prices = overrides.Prices,
            MostDesignObjects = SizeLimits.Objects,
            AllowsNoDemands = allowsNoDemands,
            // No other call takes a network alone.
            IsConversion = allowsNoDemands,
        };
    }

    private static SourceFile? Source(V1.InputFile? file, string role)
    {
        if (file is null)
        {
            return null;
        }

        var name = file.Name.Length > 0 ? string.Concat(file.Name.EnumerateRunes().Take(LongestName)) : role;
        return new SourceFile(name, file.Content.Memory);
    }
}
