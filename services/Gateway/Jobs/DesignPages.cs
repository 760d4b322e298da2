using Google.Protobuf;
using Lineweave.Gateway.Store;
using Lineweave.Mapping;
using Lineweave.V1;

namespace Lineweave.Gateway.Jobs;

/// <summary>Cuts a design into parts that protobuf's merge puts together again.</summary>
internal static class DesignPages
{
    /// <summary>Well within the 4 MiB that a gRPC client takes by default.</summary>
    private const int PageBytes = 3 << 20;

    /// <summary>What protobuf puts before each item of a list, beside its length.</summary>
    private const int TagBytes = 1;

    /// <summary>Routes are mapped one at a time, so a huge design is never one message in memory.</summary>
    public static IEnumerable<DesignPage> Of(Core.Design design) =>
        Of(design.ToMessageWithoutRoutes(), design.Routes.Select(route => route.ToMessage()), PageBytes);

    /// <summary>Takes over <paramref name="withoutRoutes"/>, which becomes the first page.</summary>
    public static IEnumerable<DesignPage> Of(Design withoutRoutes, IEnumerable<Route> routes, int pageBytes)
    {
        var lineSystems = Entries(Drain(withoutRoutes.LineSystems), (page, line) => page.LineSystems.Add(line));
        var sites = Entries(Drain(withoutRoutes.Materials?.Sites ?? []), (page, site) =>
        {
            page.Materials ??= new();
            page.Materials.Sites.Add(site);
        });
        var unserved = Entries(Drain(withoutRoutes.Unserved), (page, demand) => page.Unserved.Add(demand));
        var routeEntries = Entries(routes, (page, route) => page.Routes.Add(route));

        var page = withoutRoutes;
        var number = 0;
        var usedBytes = page.CalculateSize();
        foreach (var entry in lineSystems.Concat(sites).Concat(unserved).Concat(routeEntries))
        {
            if (usedBytes + entry.Bytes > pageBytes)
            {
                yield return new DesignPage(number, IsLast: false, page);
                page = new Design();
                number++;
                usedBytes = 0;
            }

            entry.AddTo(page);
            usedBytes += entry.Bytes;
        }

        yield return new DesignPage(number, IsLast: true, page);
    }

    private static IEnumerable<Entry> Entries<T>(IEnumerable<T> items, Action<Design, T> add)
        where T : IMessage
    {
        foreach (var item in items)
        {
            var bytes = TagBytes + CodedOutputStream.ComputeMessageSize(item);
            yield return new Entry(bytes, page => add(page, item));
        }
    }

    private static T[] Drain<T>(ICollection<T> list)
    {
        var items = list.ToArray();
        list.Clear();
        return items;
    }

    /// <summary>An item of one of a design's lists, which may go on any page.</summary>
    private readonly record struct Entry(int Bytes, Action<Design> AddTo);
}
