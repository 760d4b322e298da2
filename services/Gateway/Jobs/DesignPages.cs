using System.Collections;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Lineweave.Gateway.Store;
using Lineweave.Mapping;
using Lineweave.V1;

namespace Lineweave.Gateway.Jobs;

/// <summary>
/// Cuts a design into parts that protobuf's merge puts together again. The lists are found in its descriptor, so a new
/// one is paged as well.
/// </summary>
internal static class DesignPages
{
    /// <summary>Well within the 4 MiB that a gRPC client takes by default.</summary>
    private const int PageBytes = 3 << 20;

    /// <summary>The most that a number takes.</summary>
    private const int NumberBytes = 10;

    /// <summary>Short lists, which callers expect on the first page.</summary>
    private static readonly string[] Unpaged = ["candidates", "warnings"];

    /// <summary>
    /// These come first, and routes last. One gateway may add to the pages that another release began, so the order
    /// must stay.
    /// </summary>
    private static readonly string[] Leading = ["line_systems", "materials.sites", "unserved"];

    private static readonly ListField[] AllLists = [.. ListsIn(Design.Descriptor, parents: [])];
    private static readonly ListField RouteList = AllLists.Single(list => list.Name == "routes");

    private static readonly ListField[] ListsBeforeRoutes =
    [
        .. Leading.Select(name => AllLists.Single(list => list.Name == name)),
        .. AllLists.ExceptBy([.. Leading, .. Unpaged, RouteList.Name], list => list.Name),
    ];

    /// <summary>Routes are mapped one at a time, so a huge design is never one message in memory.</summary>
    public static IEnumerable<DesignPage> Of(Core.Design design) =>
        Of(design.ToMessageWithoutRoutes(), design.Routes.Select(route => route.ToMessage()), PageBytes);

    /// <summary>Takes over <paramref name="withoutRoutes"/>, which becomes the first page.</summary>
    public static IEnumerable<DesignPage> Of(Design withoutRoutes, IEnumerable<Route> routes, int pageBytes)
    {
        var entries = ListsBeforeRoutes.SelectMany(list => list.Drain(withoutRoutes)).ToList();
        var routeEntries = routes.Select(route => new Entry(RouteList, route));

        var page = withoutRoutes;
        var number = 0;
        var usedBytes = page.CalculateSize();
        foreach (var (list, item) in entries.Concat(routeEntries))
        {
            var bytes = list.BytesOf(item);
            if (usedBytes + bytes > pageBytes)
            {
                yield return new DesignPage(number, IsLast: false, page);
                page = new Design();
                number++;
                usedBytes = 0;
            }

            list.Add(page, item);
            usedBytes += bytes;
        }

        yield return new DesignPage(number, IsLast: true, page);
    }

    private static List<ListField> ListsIn(MessageDescriptor message, FieldDescriptor[] parents)
    {
        var lists = new List<ListField>();
        foreach (var field in message.Fields.InFieldNumberOrder().Where(field => !field.IsMap))
        {
            if (field.IsRepeated)
            {
                lists.Add(new ListField(parents, field));
            }
            else if (field.FieldType == FieldType.Message)
            {
                lists.AddRange(ListsIn(field.MessageType, [.. parents, field]));
            }
        }

        return lists;
    }

    /// <summary>An item of one of a design's lists, which may go on any page.</summary>
    private readonly record struct Entry(ListField List, object Item);

    /// <summary>A list of a design, and the message fields that lead to it.</summary>
    private sealed class ListField(FieldDescriptor[] parents, FieldDescriptor listed)
    {
        public string Name { get; } = string.Join('.', parents.Append(listed).Select(step => step.Name));

        public int BytesOf(object item)
        {
            var valueBytes = item switch
            {
                IMessage message => CodedOutputStream.ComputeMessageSize(message),
                string text => CodedOutputStream.ComputeStringSize(text),
                ByteString bytes => CodedOutputStream.ComputeBytesSize(bytes),
                _ => NumberBytes,
            };
            return CodedOutputStream.ComputeTagSize(listed.FieldNumber) + valueBytes;
        }

        /// <summary>Takes all the items out of a design.</summary>
        public Entry[] Drain(Design design)
        {
            IMessage? holder = design;
            foreach (var parent in parents)
            {
                holder = (IMessage?)parent.Accessor.GetValue(holder);
                if (holder is null)
                {
                    return [];
                }
            }

            var items = (IList)listed.Accessor.GetValue(holder);
            Entry[] entries = [.. items.Cast<object>().Select(item => new Entry(this, item))];
            items.Clear();
            return entries;
        }

        public void Add(Design page, object item)
        {
            IMessage holder = page;
            foreach (var parent in parents)
            {
                if (!parent.Accessor.HasValue(holder))
                {
                    parent.Accessor.SetValue(holder, parent.MessageType.Parser.ParseFrom(ByteString.Empty));
                }

                holder = (IMessage)parent.Accessor.GetValue(holder);
            }

            var items = (IList)listed.Accessor.GetValue(holder);
            items.Add(item);
        }
    }
}
