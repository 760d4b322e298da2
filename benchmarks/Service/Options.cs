using System.CommandLine;
using Lineweave.Processes;

namespace Lineweave.Benchmarks.Service;

/// <summary>The kinds of option that the service's benchmarks share.</summary>
internal static class Options
{
    public static Option<int> Number(string name, int byDefault, string description, int least = 1)
    {
        var option = new Option<int>(name) { Description = description, DefaultValueFactory = _ => byDefault };
        option.Validators.Add(result =>
        {
            if (result.Tokens is [var given] && int.TryParse(given.Value, out var number) && number < least)
            {
                result.AddError($"{name} must be at least {least}.");
            }
        });
        return option;
    }

    public static Option<DirectoryInfo> Against(string description)
    {
        var option = new Option<DirectoryInfo>("--against") { Description = description };
        option.Validators.Add(result =>
        {
            var checkout = result.GetValueOrDefault<DirectoryInfo>().FullName;
            var gateway = Repository.Program("Lineweave.Gateway", checkout: checkout);
            if (!File.Exists(gateway))
            {
                result.AddError($"--against needs the root of a built checkout, but {gateway} does not exist.");
            }
        });
        return option;
    }
}
