using System.Text.RegularExpressions;
using Lineweave.V1;

namespace Lineweave.Cli.Tests;

public sealed partial class ProtectedCompareTests : IDisposable
{
    private readonly Desk desk = new();
    private readonly Design changed = Design.Parser.ParseJson(ProtectedSquare.Design);

    public void Dispose() => desk.Dispose();

    [Fact]
    public async Task A_lost_backup_changes_the_cost_the_materials_and_the_protection()
    {
        changed.Routes[0].Backup = null;
        changed.Unprotected.Add(
            new Unprotected
            {
                Demand = "Safe",
                Units = 3,
                Reason = "capacity",
            }
        );

        var rows = RowsOf(await CompareAsync());

        Assert.Contains("Sections (cost)|12|6|-6", rows);
        Assert.Contains("Protected units|3|0|-3", rows);
        Assert.Contains("Unprotected units|2|5|+3", rows);
        Assert.Contains("Transponders|18|12|-6", rows);
        Assert.Equal(
            "Safe|-6|3 units over 2 links, backup over 2 links, O-E-O at D"
                + "|3 units over 2 links; 3 unprotected (capacity)|backup, protection",
            rows[^1]
        );
    }

    [Fact]
    public async Task A_backup_on_another_fibre_at_the_same_cost_is_a_change()
    {
        changed.Routes[0].Backup.Sections[0].Links[0] = "DA2";

        var rows = RowsOf(await CompareAsync());

        Assert.Contains("Routes change for 1 of 3 demands:", rows);
        Assert.EndsWith("|backup", rows[^1], StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_demand_that_no_longer_asks_for_a_backup_is_a_change()
    {
        changed.Unprotected.Clear();

        var rows = RowsOf(await CompareAsync());

        Assert.Equal("Spur|2 units over 2 links; 2 unprotected (bridge)|2 units over 2 links|protection", rows[^1]);
    }

    [Fact]
    public async Task A_protected_design_equals_itself() =>
        Assert.Equal("The designs have the same line systems and routes.", RowsOf(await CompareAsync())[^1]);

    [Fact]
    public async Task A_backup_without_sections_is_refused()
    {
        changed.Routes[0].Backup.Sections.Clear();

        var run = await CompareAsync();

        Assert.Equal(2, run.ExitCode);
        Assert.StartsWith("error: b.json: A backup of demand 'Safe' does not", run.Error, StringComparison.Ordinal);
    }

    private static string[] RowsOf(Run run) => ColumnGap().Replace(run.Out.TrimEnd(), "|").Split('\n');

    [GeneratedRegex(" {2,}")]
    private static partial Regex ColumnGap();

    private Task<Run> CompareAsync()
    {
        desk.Write("a.json", ProtectedSquare.Design);
        desk.Write("b.json", changed.ToString());
        return desk.RunAsync("compare", "a.json", "b.json");
    }
}
