using Lineweave.Core.Model.Validation;
using Lineweave.Formats;
using Lineweave.Mapping;

namespace Lineweave.Gateway.Api;

/// <summary>Reads the files in a request as the command line would.</summary>
internal static class UploadedFiles
{
    private const int LongestName = 200;

    public static (V1.Problem Problem, IReadOnlyList<string> Notes) Read(
        V1.ProblemFiles files,
        bool allowsNoDemands = false
    )
    {
        var faults = new Faults();
        Refuse(files.Network is null, "network", "a file");
        Refuse(
            files.HasChannelRate && !(files.ChannelRate > 0 && double.IsFinite(files.ChannelRate)),
            "channel_rate",
            "a positive number"
        );
        Refuse(
            files.HasRouteFactor && !(files.RouteFactor > 0 && double.IsFinite(files.RouteFactor)),
            "route_factor",
            "a positive number"
        );
        Refuse(files.DecimalMark is not ("" or "point" or "comma"), "decimal_mark", "'point' or 'comma'");
        faults.ThrowIfAny();

        var overrides = new V1.Problem { Limits = files.Limits, Prices = files.Prices }.ToModel();
        var (problem, notes) = new ProblemFiles(
            Source(files.Network, "network")!,
            Source(files.Demands, "demands"),
            Source(files.Sites, "sites")
        ).Read(
            new ReadOptions
            {
                AllPairs = files.AllPairs,
                ChannelRate = files.HasChannelRate ? files.ChannelRate : null,
                RouteFactor = files.HasRouteFactor ? files.RouteFactor : null,
                DecimalMark = files.DecimalMark switch
                {
                    "point" => '.',
                    "comma" => ',',
                    _ => null,
                },
                Encoding = files.Encoding.Length > 0 ? files.Encoding : null,
                Limits = overrides.Limits,
                Prices = overrides.Prices,
                AllowsNoDemands = allowsNoDemands,
            }
        );
        return (problem.Spec.ToMessage(), notes);

        void Refuse(bool isWrong, string field, string expected)
        {
            if (isWrong)
            {
                faults.Add($"files.{field}", "OUT_OF_RANGE", $"Expected {expected}.");
            }
        }
    }

    private static SourceFile? Source(V1.InputFile? file, string role) =>
        file is null
            ? null
            : new SourceFile(
                file.Name.Length > 0 ? string.Concat(file.Name.EnumerateRunes().Take(LongestName)) : role,
                file.Content.Memory
            );
}
