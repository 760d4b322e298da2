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

    /// <summary>Routes are mapped one at a time, so a huge design is never one message in memory.</summary>
    public static IEnumerable<DesignPage> Of(Core.Design design) =>
        Of(design.ToMessageWithoutRoutes(), design.Routes.Select(route => route.ToMessage()), PageBytes);

    /// <summary>Takes over <paramref name="withoutRoutes"/>, which becomes the first page.</summary>
    public static IEnumerable<DesignPage> Of(Design withoutRoutes, IEnumerable<Route> routes, int pageBytes)
    {
        var entries = Entries(Drain(withoutRoutes.LineSystems), (page, line) => page.LineSystems.Add(line))
            .Concat(
                Entries(Drain(withoutRoutes.Materials?.Sites ?? []), (page, site) =>
                    (page.Materials ??= new()).Sites.Add(site)
                )
            )
            .Concat(Entries(Drain(withoutRoutes.Unserved), (page, unserved) => page.Unserved.Add(unserved)))
            .Concat(Entries(routes, (page, route) => page.Routes.Add(route)));

        var (page, number, used) = (withoutRoutes, 0, withoutRoutes.CalculateSize());
        foreach (var (bytes, addTo) in entries)
        {
            if (used + bytes > pageBytes)
            {
                yield return new DesignPage(number++, IsLast: false, page);
                (page, used) = (new Design(), 0);
            }

            addTo(page);
            used += bytes;
        }

        yield return new DesignPage(number, IsLast: true, page);
    }

    private static IEnumerable<(int Bytes, Action<Design> AddTo)> Entries<T>(
        IEnumerable<T> items,
        Action<Design, T> add
    )
        where T : IMessage
    {
        const int TagBytes = 1;
        return items.Select(item =>
            (TagBytes + CodedOutputStream.ComputeMessageSize(item), (Action<Design>)(page => add(page, item)))
        );
    }

    private static T[] Drain<T>(ICollection<T> list)
    {
        var items = list.ToArray();
        list.Clear();
        return items;
    }
}
