using Lineweave.Reports.Growing;

namespace Lineweave.Reports.Tables;

/// <summary>The tables of a design that grows a network in service. Any other design gives them no rows.</summary>
internal static class WorkOrderTables
{
    private static readonly Equipment Nothing = new(EndTerminals: 0, Oadms: 0, Transponders: 0, Regenerators: 0);

    /// <summary>A row for each site that lacks something or has something left over.</summary>
    public static Contents PurchasesOf(Survey survey)
    {
        var order = survey.Growth?.Order;
        var toBuy = BySite(order?.ToBuy);
        var spare = BySite(order?.Spare);
        List<Column<string>> columns =
        [
            new("Site", site => site),
            ToBuy("End terminals to buy", equipment => equipment.EndTerminals),
            ToBuy("OADMs to buy", equipment => equipment.Oadms),
            ToBuy("Transponders to buy", equipment => equipment.Transponders),
            ToBuy("Regenerators to buy", equipment => equipment.Regenerators),
            new("Spare transponders", site => spare.GetValueOrDefault(site, Nothing).Transponders),
            new("Spare regenerators", site => spare.GetValueOrDefault(site, Nothing).Regenerators),
        ];
        if (order?.ToBuy.Total.Amplifiers is not null)
        {
            columns.Add(ToBuy("Amplifiers to buy", equipment => equipment.Amplifiers ?? 0));
        }

        if (order?.ToBuy.Total.FiberKm is not null)
        {
            columns.Add(ToBuy("Fibre to light (km)", equipment => Money.Rounded(equipment.FiberKm ?? 0)));
        }

        if (order?.ToBuy.Total.Price is not null)
        {
            columns.Add(ToBuy("Price", equipment => Money.Rounded(equipment.Price ?? 0)));
        }

        var sites = survey.Problem.Nodes.Select(node => node.Id);
        return Contents.Of(sites.Where(site => toBuy.ContainsKey(site) || spare.ContainsKey(site)), columns);

        Column<string> ToBuy(string heading, Func<Equipment, object> cellOf) =>
            new(heading, site => cellOf(toBuy.GetValueOrDefault(site, Nothing)));
    }

    public static Contents StepsOf(Survey survey)
    {
        Column<Step>[] columns =
        [
            new("Site", step => step.Site),
            new("Action", step => step.Action),
            new("Equipment", step => step.Equipment),
            new("Quantity", step => step.Quantity),
            new("Demand", step => step.Path?.Route.Demand),
            new("Path", step => step.Path?.Role),
            .. PortColumns(survey, side: "in", direction: "From", step => step.In),
            .. PortColumns(survey, side: "out", direction: "Towards", step => step.Out),
            new("Note", step => step.Note),
        ];
        var contents = Contents.Of(survey.Growth is { } growth ? Steps.Of(survey, growth) : [], columns);
        return new Contents(["Step", .. contents.Columns], contents.Rows.Select(Numbered));

        static object?[] Numbered(object?[] cells, int index) => [index + 1, .. cells];
    }

    private static Dictionary<string, Equipment> BySite(BillOfMaterials? bill) =>
        bill?.Sites.ToDictionary(site => site.Node, site => site.Equipment) ?? [];

    private static Column<Step>[] PortColumns(Survey survey, string side, string direction, Func<Step, Port?> portOf) =>
        [
            new($"Line {side}", step => portOf(step)?.Line),
            new($"Link {side}", step => portOf(step)?.Link),
            new(direction, step => NeighbourOf(survey, step.Site, portOf(step))),
            new($"Wavelengths {side}", step => WavelengthsOf(portOf(step))),
        ];

    private static string? NeighbourOf(Survey survey, string site, Port? port)
    {
        if (port is null || !survey.Links.TryGetValue(port.Link, out var link))
        {
            return null;
        }

        return link.Source == site ? link.Target : link.Source;
    }

    private static string? WavelengthsOf(Port? port) =>
        port is { Wavelengths.Count: > 0 } ? string.Join(Contents.Separator, port.Wavelengths.Select(TextOf)) : null;

    /// <summary>A spreadsheet would take "1-3" for a date.</summary>
    private static string TextOf(WavelengthRange range) =>
        range.Count == 1 ? $"{range.First}" : $"{range.First} to {range.First + range.Count - 1}";
}
