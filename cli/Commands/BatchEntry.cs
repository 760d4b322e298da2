using Lineweave.Cli.Files;
using Lineweave.Cli.Terminal;
using Lineweave.Formats;
using static Lineweave.Core.Model.Problems.Wording;

namespace Lineweave.Cli.Commands;

/// <summary>One file of a batch, and what has become of it.</summary>
internal sealed class BatchEntry(string path, OutputFile? output)
{
    private string[] figures = ["", "", "", ""];
    private string[]? prices;
    private string result = "";

    public string Path => path;

    public Problem? Problem { get; set; }

    public string? Job { get; set; }

    public int ExitCode { get; private set; }

    /// <summary>The prices have columns only if some problem's objective is the price.</summary>
    public static void WriteTable(TextWriter output, List<BatchEntry> entries)
    {
        string[] priceHeadings = entries.Exists(entry => entry.prices is not null) ? [">price", ">price bound"] : [];
        string[] headings = ["problem", .. priceHeadings, ">cost", ">bound", ">conversions", ">unserved", "result"];
        var noPrices = Array.ConvertAll(priceHeadings, _ => "");
        Table.Write(output, headings, entries.Select(Row));

        string[] Row(BatchEntry entry) =>
            [System.IO.Path.GetFileName(entry.Path), .. entry.prices ?? noPrices, .. entry.figures, entry.result];
    }

    public static List<BatchEntry> AllIn(string folder, string? outputFolder, string[] sharedInputs)
    {
        var names = FileNamesIn(folder);
        if (outputFolder is not null)
        {
            Directory.CreateDirectory(outputFolder);
        }

        // Two files that differ only in their extensions keep them, so that neither design replaces the other.
        var byStem = names.ToLookup(System.IO.Path.GetFileNameWithoutExtension, StringComparer.OrdinalIgnoreCase);
        var paths = names.ConvertAll(name => System.IO.Path.Combine(folder, name));
        return [.. paths.Zip(names, (path, name) => new BatchEntry(path, OutputFor(name)))];

        OutputFile? OutputFor(string name)
        {
            if (outputFolder is null)
            {
                return null;
            }

            var stem = System.IO.Path.GetFileNameWithoutExtension(name);
            var designName = byStem[stem].Count() == 1 ? stem : name;
            return new OutputFile(
                System.IO.Path.Combine(outputFolder, $"{designName}.json"),
                inputs: [.. paths, .. sharedInputs]
            );
        }
    }

    public void Finish(Design design)
    {
        output?.Write(stream => DesignJson.Write(design, stream));
        figures =
        [
            $"{design.Cost:N0}",
            $"{design.LowerBound:N0}",
            $"{design.Summary?.Conversions:N0}",
            $"{design.Summary?.UnservedUnits:N0}",
        ];
        if (design is { Materials.Total.Price: { } price, PriceBound: { } bound })
        {
            prices = [Money.Text(price), Money.Text(bound)];
        }

        result = design switch
        {
            { Optimal: true } => "optimal",
            { CutShort: true } => "cut short",
            _ => "designed",
        };
        if (design.Unprotected.Count > 0)
        {
            result += $", {Count(design.Unprotected.Sum(entry => entry.Units), "unit")} unprotected";
        }

        if (BoundScope.Of(design) is { } scope)
        {
            result += $", bound {scope}";
        }

        ExitCode = Cli.ExitCode.Of(design);
        Problem = null;
    }

    /// <summary>Takes a step, and makes any refusal or failure this entry's result.</summary>
    public void Try(Action step)
    {
        try
        {
            step();
        }
        catch (InvalidInputException refusal)
        {
            Refuse(refusal);
        }
        catch (IOException failure)
        {
            Fail(failure);
        }
    }

    /// <inheritdoc cref="Try"/>
    public async Task TryAsync(Func<Task> step)
    {
        try
        {
            await step();
        }
        catch (InvalidInputException refusal)
        {
            Refuse(refusal);
        }
        catch (IOException failure)
        {
            Fail(failure);
        }
    }

    private static List<string> FileNamesIn(string folder)
    {
        if (!Directory.Exists(folder))
        {
            throw new InvalidInputException(folder, "UNREADABLE_FILE", "There is no such folder.");
        }

        var names = new DirectoryInfo(folder)
            .EnumerateFiles()
            .Select(file => file.Name)
            .Where(name => !name.StartsWith('.'))
            .Order(StringComparer.Ordinal)
            .ToList();
        if (names.Count == 0)
        {
            throw new InvalidInputException(folder, "UNREADABLE_FILE", "The folder has no files.");
        }

        return names;
    }

    private void Refuse(InvalidInputException refusal)
    {
        FaultList.Write(Console.Error, "error: ", refusal.Faults);
        result = $"refused: {refusal.Faults[0].Message}";
        ExitCode = Cli.ExitCode.BadInput;
    }

    private void Fail(IOException failure)
    {
        var jobNote = Job is null ? "" : $" ({Job})";
        result = $"failed: {failure.Message}{jobNote}";
        ExitCode = Cli.ExitCode.Failure;
    }
}
