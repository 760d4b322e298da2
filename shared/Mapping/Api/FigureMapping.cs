using Lineweave.Core;

namespace Lineweave.Mapping;

/// <summary>The figures that come with a design, to and from their messages.</summary>
internal static class FigureMapping
{
    public static V1.Candidate ToMessage(this Candidate candidate) =>
        new V1.Candidate
        {
            Algorithm = candidate.Algorithm,
            Cost = candidate.Cost,
            BlockedUnits = candidate.BlockedUnits,
            UnprotectedUnits = candidate.UnprotectedUnits,
        }.With(candidate.Price, (message, price) => message.Price = price);

    public static Candidate ToModel(this V1.Candidate candidate) =>
        new(candidate.Algorithm, candidate.Cost, candidate.BlockedUnits)
        {
            UnprotectedUnits = candidate.UnprotectedUnits,
            Price = candidate.HasPrice ? candidate.Price : null,
        };

    public static V1.Summary ToMessage(this Summary summary) =>
        new V1.Summary
        {
            CarriedUnits = summary.CarriedUnits,
            UnservedUnits = summary.UnservedUnits,
            ProtectedUnits = summary.ProtectedUnits,
            UnprotectedUnits = summary.UnprotectedUnits,
            Conversions = summary.Conversions,
            LongestSectionKm = summary.LongestSectionKm,
            PeakWavelengths = summary.PeakWavelengths,
        }
            .With(summary.LeastGsnrDb, (message, db) => message.LeastGsnrDb = db)
            .With(summary.ShortestPathPrice, (message, price) => message.ShortestPathPrice = price)
            .With(summary.RoadmPrice, (message, price) => message.RoadmPrice = price)
            .With(summary.NoBypassCost, (message, cost) => message.NoBypassCost = cost)
            .With(summary.ShortestPathCost, (message, cost) => message.ShortestPathCost = cost);

    public static Summary ToModel(this V1.Summary summary) =>
        new()
        {
            CarriedUnits = summary.CarriedUnits,
            UnservedUnits = summary.UnservedUnits,
            ProtectedUnits = summary.ProtectedUnits,
            UnprotectedUnits = summary.UnprotectedUnits,
            Conversions = summary.Conversions,
            LongestSectionKm = summary.LongestSectionKm,
            PeakWavelengths = summary.PeakWavelengths,
            LeastGsnrDb = summary.HasLeastGsnrDb ? summary.LeastGsnrDb : null,
            ShortestPathPrice = summary.HasShortestPathPrice ? summary.ShortestPathPrice : null,
            RoadmPrice = summary.HasRoadmPrice ? summary.RoadmPrice : null,
            NoBypassCost = summary.HasNoBypassCost ? summary.NoBypassCost : null,
            ShortestPathCost = summary.HasShortestPathCost ? summary.ShortestPathCost : null,
        };

    public static V1.BillOfMaterials ToMessage(this BillOfMaterials materials) =>
        new() { Total = ToMessage(materials.Total), Sites = { materials.Sites.Select(ToMessage) } };

    public static BillOfMaterials ToModel(this V1.BillOfMaterials materials) =>
        new(ToModel(materials.Total ?? new()), [.. materials.Sites.Select(ToModel)]);

    private static V1.SiteEquipment ToMessage(SiteEquipment site) =>
        new() { Node = site.Node, Equipment = ToMessage(site.Equipment) };

    private static SiteEquipment ToModel(V1.SiteEquipment site) => new(site.Node, ToModel(site.Equipment ?? new()));

    private static V1.Equipment ToMessage(Equipment equipment) =>
        new V1.Equipment
        {
            EndTerminals = equipment.EndTerminals,
            Oadms = equipment.Oadms,
            Transponders = equipment.Transponders,
            Regenerators = equipment.Regenerators,
        }
            .With(equipment.Price, (message, price) => message.Price = price)
            .With(equipment.FiberKm, (message, km) => message.FiberKm = km)
            .With(equipment.Amplifiers, (message, count) => message.Amplifiers = count);

    private static Equipment ToModel(V1.Equipment equipment) =>
        new(
            equipment.EndTerminals,
            equipment.Oadms,
            equipment.Transponders,
            equipment.Regenerators,
            equipment.HasPrice ? equipment.Price : null
        )
        {
            Amplifiers = equipment.HasAmplifiers ? equipment.Amplifiers : null,
            FiberKm = equipment.HasFiberKm ? equipment.FiberKm : null,
        };
}
