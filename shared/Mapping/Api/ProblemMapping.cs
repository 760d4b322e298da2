using Google.Protobuf;
using Lineweave.Core;

namespace Lineweave.Mapping;

/// <summary>Problems to and from their messages.</summary>
public static class ProblemMapping
{
    public static ProblemSpec ToModel(this V1.Problem problem) =>
        new()
        {
            Name = problem.Name,
            Nodes = [.. problem.Network?.Nodes.Select(ToModel) ?? []],
            Links = [.. problem.Network?.Links.Select(ToModel) ?? []],
            Demands = [.. problem.Demands.Select(ToModel)],
            LineSystems = [.. problem.LineSystems.Select(ToModel)],
            LiveRoutes = [.. problem.LiveRoutes.Select(ToModel)],
            FreedRoutes = [.. problem.FreedRoutes.Select(ToModel)],
            Limits = problem.Limits.ToModel(),
            Prices = problem.Prices is { } prices ? ToModel(prices) : null,
            Objective = ToModel(problem.Objective),
        };

    public static V1.Problem ToMessage(this ProblemSpec problem) =>
        new V1.Problem
        {
            Name = problem.Name,
            Network = new V1.Network
            {
                Nodes = { problem.Nodes.Select(ToMessage) },
                Links = { problem.Links.Select(ToMessage) },
            },
            Demands = { problem.Demands.Select(ToMessage) },
            LineSystems = { problem.LineSystems.Select(ToMessage) },
            LiveRoutes = { problem.LiveRoutes.Select(ToInstalled) },
            FreedRoutes = { problem.FreedRoutes.Select(ToInstalled) },
            Limits = problem.Limits == new Limits() ? null : problem.Limits.ToMessage(),
            Prices = problem.Prices is { } prices ? ToMessage(prices) : null,
        }.With(ToMessage(problem.Objective), (message, objective) => message.Objective = objective);

    internal static LineSystem ToModel(this V1.LineSystem line) => new(line.Id, line.Nodes, line.Links);

    internal static V1.LineSystem ToMessage(this LineSystem line) =>
        new()
        {
            Id = line.Id,
            Nodes = { line.Nodes },
            Links = { line.Links },
        };

    private static Route ToModel(V1.InstalledRoute route) => V1.Route.Parser.ParseFrom(route.ToByteString()).ToModel();

    private static V1.InstalledRoute ToInstalled(Route route) => V1.InstalledRoute.From(route.ToMessage());

    internal static Limits ToModel(this V1.Limits? limits) =>
        limits is null
            ? new()
            : new(
                limits.HasReachKm ? limits.ReachKm : null,
                limits.HasMaxLineKm ? limits.MaxLineKm : null,
                limits.HasMaxLineLinks ? limits.MaxLineLinks : null,
                limits.HasWavelengthsPerFiber ? limits.WavelengthsPerFiber : null
            )
            {
                MaxStretch = limits.HasMaxStretch ? limits.MaxStretch : null,
                MinGsnrDb = limits.HasMinGsnrDb ? limits.MinGsnrDb : null,
                AddDropSnrDb = limits.HasAddDropSnrDb ? limits.AddDropSnrDb : null,
                SystemMarginDb = limits.HasSystemMarginDb ? limits.SystemMarginDb : null,
                FiberLossDbPerKm = limits.HasFiberLossDbPerKm ? limits.FiberLossDbPerKm : null,
                SpanKm = limits.HasSpanKm ? limits.SpanKm : null,
            };

    internal static V1.Limits ToMessage(this Limits limits) =>
        new V1.Limits()
            .With(limits.ReachKm, (message, km) => message.ReachKm = km)
            .With(limits.MaxLineKm, (message, km) => message.MaxLineKm = km)
            .With(limits.MaxLineLinks, (message, links) => message.MaxLineLinks = links)
            .With(limits.WavelengthsPerFiber, (message, units) => message.WavelengthsPerFiber = units)
            .With(limits.MaxStretch, (message, stretch) => message.MaxStretch = stretch)
            .With(limits.MinGsnrDb, (message, db) => message.MinGsnrDb = db)
            .With(limits.AddDropSnrDb, (message, db) => message.AddDropSnrDb = db)
            .With(limits.SystemMarginDb, (message, db) => message.SystemMarginDb = db)
            .With(limits.FiberLossDbPerKm, (message, loss) => message.FiberLossDbPerKm = loss)
            .With(limits.SpanKm, (message, km) => message.SpanKm = km);

    /// <summary>A number that names no protection stays one, so that validation can refuse it.</summary>
    internal static Protection? ToModel(this V1.Protection protection) =>
        protection switch
        {
            V1.Protection.Unspecified => null,
            V1.Protection.None => Protection.None,
            V1.Protection.Link => Protection.Link,
            V1.Protection.Node => Protection.Node,
            _ => (Protection)protection,
        };

    internal static V1.Protection ToMessage(this Protection protection) =>
        protection switch
        {
            Protection.None => V1.Protection.None,
            Protection.Link => V1.Protection.Link,
            Protection.Node => V1.Protection.Node,
            _ => (V1.Protection)protection,
        };

    private static Node ToModel(V1.Node node) =>
        new(
            node.Id,
            node.HasLatitude ? node.Latitude : null,
            node.HasLongitude ? node.Longitude : null,
            node.HasX ? node.X : null,
            node.HasY ? node.Y : null
        );

    private static V1.Node ToMessage(Node node) =>
        new V1.Node { Id = node.Id }
            .With(node.Latitude, (message, degrees) => message.Latitude = degrees)
            .With(node.Longitude, (message, degrees) => message.Longitude = degrees)
            .With(node.X, (message, x) => message.X = x)
            .With(node.Y, (message, y) => message.Y = y);

    private static Link ToModel(V1.Link link) =>
        new(link.Id, link.Source, link.Target, link.HasLengthKm ? link.LengthKm : null)
        {
            RiskGroups = link.RiskGroups.Count > 0 ? link.RiskGroups : Array.Empty<string>(),
            GsnrDb = link.HasGsnrDb ? link.GsnrDb : null,
            FiberPairs = link.HasFiberPairs ? link.FiberPairs : null,
            Spans = link.Spans.Count > 0 ? link.Spans.Select(ToModel).ToArray() : [],
            Course = link.Course.Count > 0 ? link.Course.Select(ToModel).ToArray() : [],
        };

    private static V1.Link ToMessage(Link link) =>
        new V1.Link
        {
            Id = link.Id,
            Source = link.Source,
            Target = link.Target,
            RiskGroups = { link.RiskGroups },
            Spans = { link.Spans.Select(ToMessage) },
            Course = { link.Course.Select(ToMessage) },
        }
            .With(link.LengthKm, (message, km) => message.LengthKm = km)
            .With(link.FiberPairs, (message, pairs) => message.FiberPairs = pairs)
            .With(link.GsnrDb, (message, db) => message.GsnrDb = db);

    /// <summary>A missing coordinate is no number, so that validation refuses it.</summary>
    private static Waypoint ToModel(V1.Waypoint point) =>
        new(point.HasLongitude ? point.Longitude : double.NaN, point.HasLatitude ? point.Latitude : double.NaN);

    private static V1.Waypoint ToMessage(Waypoint point) =>
        new() { Latitude = point.Latitude, Longitude = point.Longitude };

    private static FiberSpan ToModel(V1.FiberSpan span) =>
        new(span.LengthKm)
        {
            LossDbPerKm = span.HasLossDbPerKm ? span.LossDbPerKm : null,
            ExtraLossDb = span.ExtraLossDb,
        };

    private static V1.FiberSpan ToMessage(FiberSpan span) =>
        new V1.FiberSpan { LengthKm = span.LengthKm, ExtraLossDb = span.ExtraLossDb }.With(
            span.LossDbPerKm,
            (message, loss) => message.LossDbPerKm = loss
        );

    private static Demand ToModel(V1.Demand demand) =>
        new(
            demand.Id,
            demand.Source,
            demand.Target,
            demand.HasUnits ? demand.Units : 1,
            demand.Route.Count > 0 ? demand.Route : null
        )
        {
            Protection = demand.Protection.ToModel(),
            MaxKm = demand.HasMaxKm ? demand.MaxKm : null,
        };

    private static V1.Demand ToMessage(Demand demand) =>
        new V1.Demand
        {
            Id = demand.Id,
            Source = demand.Source,
            Target = demand.Target,
            Units = demand.Units,
            Route = { demand.Route ?? [] },
        }
            .With(demand.Protection, (message, protection) => message.Protection = protection.ToMessage())
            .With(demand.MaxKm, (message, km) => message.MaxKm = km);

    /// <summary>A number that names no objective stays one, so that validation can refuse it.</summary>
    private static Objective ToModel(V1.Objective objective) =>
        objective switch
        {
            V1.Objective.Unspecified or V1.Objective.Sections => Objective.Sections,
            V1.Objective.Price => Objective.Price,
            _ => (Objective)objective,
        };

    private static V1.Objective? ToMessage(Objective objective) =>
        objective switch
        {
            Objective.Sections => null,
            Objective.Price => V1.Objective.Price,
            _ => (V1.Objective)objective,
        };

    internal static Prices ToModel(this V1.Prices prices) =>
        new(prices.EndTerminal, prices.Oadm, prices.Transponder, prices.Regenerator)
        {
            FiberKm = prices.FiberKm,
            RoadmDegree = prices.HasRoadmDegree ? prices.RoadmDegree : null,
        };

    internal static V1.Prices ToMessage(this Prices prices) =>
        new V1.Prices
        {
            EndTerminal = prices.EndTerminal,
            Oadm = prices.Oadm,
            Transponder = prices.Transponder,
            Regenerator = prices.Regenerator,
        }
            .With(prices.FiberKm == 0 ? null : (double?)prices.FiberKm, (message, price) => message.FiberKm = price)
            .With(prices.RoadmDegree, (message, price) => message.RoadmDegree = price);
}
