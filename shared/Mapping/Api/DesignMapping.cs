using Lineweave.Core;

namespace Lineweave.Mapping;

/// <summary>Designs to and from their messages.</summary>
public static class DesignMapping
{
    public static V1.Design ToMessage(this Design design)
    {
        var message = design.ToMessageWithoutRoutes();
        message.Routes.Add(design.Routes.Select(ToMessage));
        return message;
    }

    /// <summary>Routes can run to gigabytes, so a writer may want them one at a time.</summary>
    public static V1.Design ToMessageWithoutRoutes(this Design design)
    {
        var message = new V1.Design
        {
            Cost = design.Cost,
            LowerBound = design.LowerBound,
            Optimal = design.Optimal,
            Algorithm = design.Algorithm,
            LineSystems = { design.LineSystems.Select(line => line.ToMessage()) },
            Unserved = { design.Unserved.Select(ToMessage) },
            Unprotected = { design.Unprotected.Select(ToMessage) },
            Guarantee = design.Guarantee,
            Candidates = { design.Candidates.Select(candidate => candidate.ToMessage()) },
            Summary = design.Summary?.ToMessage(),
            Materials = design.Materials?.ToMessage(),
            WorkOrder = design.WorkOrder is { } order ? ToMessage(order) : null,
            Warnings = { design.Warnings },
            RepeatedNodesAllowed = design.RepeatedNodesAllowed,
        };

        // Otherwise unset, so that a strict JSON reader that lacks the field still takes the design of a full run.
        if (design.CutShort)
        {
            message.CutShort = true;
        }

        return message.With(design.PriceBound, (bounded, price) => bounded.PriceBound = price);
    }

    public static V1.Route ToMessage(this Route route) =>
        new V1.Route
        {
            Demand = route.Demand,
            Units = route.Units,
            LengthKm = route.LengthKm,
            DetourKm = route.DetourKm,
            Sections = { route.Sections.Select(ToMessage) },
            Backup = route.Backup is { } backup ? ToMessage(backup) : null,
        }.With(route.Live ? true : (bool?)null, (message, live) => message.Live = live);

    public static Design ToModel(this V1.Design design) =>
        new()
        {
            Cost = design.Cost,
            LowerBound = design.LowerBound,
            Optimal = design.Optimal,
            Algorithm = design.Algorithm,
            LineSystems = [.. design.LineSystems.Select(line => line.ToModel())],
            Routes = [.. design.Routes.Select(ToModel)],
            Unserved = [.. design.Unserved.Select(ToModel)],
            Unprotected = [.. design.Unprotected.Select(ToModel)],
            Guarantee = design.Guarantee,
            Candidates = [.. design.Candidates.Select(candidate => candidate.ToModel())],
            Summary = design.Summary?.ToModel(),
            Materials = design.Materials?.ToModel(),
            WorkOrder = design.WorkOrder is { } order ? ToModel(order) : null,
            Warnings = design.Warnings,
            CutShort = design.CutShort,
            PriceBound = design.HasPriceBound ? design.PriceBound : null,
            RepeatedNodesAllowed = design.RepeatedNodesAllowed,
        };

    private static V1.WorkOrder ToMessage(WorkOrder order) =>
        new() { ToBuy = order.ToBuy.ToMessage(), Spare = order.Spare.ToMessage() };

    private static WorkOrder ToModel(V1.WorkOrder order) =>
        new((order.ToBuy ?? new()).ToModel(), (order.Spare ?? new()).ToModel());

    private static V1.Unserved ToMessage(Unserved entry) =>
        new()
        {
            Demand = entry.Demand,
            Units = entry.Units,
            Reason = entry.Reason,
            Detail = entry.Detail,
            Links = { entry.Links },
        };

    private static V1.Unprotected ToMessage(Unprotected entry) =>
        new()
        {
            Demand = entry.Demand,
            Units = entry.Units,
            Reason = entry.Reason,
            Detail = entry.Detail,
            Links = { entry.Links },
            Proven = entry.Proven,
        };

    private static V1.Backup ToMessage(Backup backup) =>
        new() { Sections = { backup.Sections.Select(ToMessage) }, LengthKm = backup.LengthKm };

    private static V1.Section ToMessage(Section section) =>
        new V1.Section
        {
            LineSystem = section.LineSystem,
            Source = section.Source,
            Target = section.Target,
            Links = { section.Links },
            Wavelengths = { section.Wavelengths.Select(ToMessage) },
        }
            .With(section.GsnrDb, (message, db) => message.GsnrDb = db)
            .With(section.MarginDb, (message, db) => message.MarginDb = db);

    internal static V1.WavelengthRange ToMessage(this WavelengthRange range) =>
        new() { First = range.First, Count = range.Count };

    private static Unserved ToModel(V1.Unserved entry) =>
        new(entry.Demand, entry.Units, entry.Reason) { Detail = entry.Detail, Links = entry.Links };

    private static Unprotected ToModel(V1.Unprotected entry) =>
        new(entry.Demand, entry.Units, entry.Reason)
        {
            Detail = entry.Detail,
            Links = entry.Links,
            Proven = entry.Proven,
        };

    private static Backup ToModel(V1.Backup backup) =>
        new([.. backup.Sections.Select(ToModel)]) { LengthKm = backup.LengthKm };

    internal static Route ToModel(this V1.Route route) =>
        new(route.Demand, route.Units, [.. route.Sections.Select(ToModel)])
        {
            LengthKm = route.LengthKm,
            DetourKm = route.DetourKm,
            Backup = route.Backup is { } backup ? ToModel(backup) : null,
            Live = route.Live,
        };

    private static Section ToModel(V1.Section section) =>
        new(section.LineSystem, section.Source, section.Target, section.Links, [.. section.Wavelengths.Select(ToModel)])
        {
            GsnrDb = section.HasGsnrDb ? section.GsnrDb : null,
            MarginDb = section.HasMarginDb ? section.MarginDb : null,
        };

    internal static WavelengthRange ToModel(this V1.WavelengthRange range) => new(range.First, range.Count);
}
