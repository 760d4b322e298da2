namespace Lineweave.Formats.Controllers;

/// <summary>
/// Data of a YANG model, whether it is written in JSON or in XML. Names match without their module, and in any case.
/// </summary>
internal abstract class YangItem
{
    /// <summary>Without its module.</summary>
    public abstract string Name { get; }

    /// <summary>Null unless it is a leaf with a value.</summary>
    public abstract string? Text { get; }

    public abstract Place Place { get; }

    /// <summary>Each entry of a list is a child of its own, under the list's name, as it is in XML.</summary>
    public abstract IEnumerable<YangItem> Children { get; }

    /// <summary>The value of a leaf.</summary>
    public string? this[string name] => Child(name)?.Text;

    public static YangItem Of(JsonItem root) => new Json("", root);

    public static YangItem Of(XmlItem root) => new Xml(root);

    public bool Is(string name) => Name.Equals(name, StringComparison.OrdinalIgnoreCase);

    public IEnumerable<YangItem> All(string name) => Children.Where(child => child.Is(name));

    public YangItem? Child(string name) => All(name).FirstOrDefault();

    /// <summary>Those of a name at any depth, but not inside each other.</summary>
    public IEnumerable<YangItem> Within(string name) =>
        Children.SelectMany(child => child.Is(name) ? [child] : child.Within(name));

    /// <summary>The item itself, and whatever lies in the named wrappers, one inside the other.</summary>
    public IEnumerable<YangItem> Through(string[] wrappers)
    {
        var inner = Children.Where(child => Array.Exists(wrappers, child.Is));
        return inner.SelectMany(child => child.Through(wrappers)).Prepend(this);
    }

    public string Required(string name) => this[name] ?? throw Place.Malformed($"Expected a value for '{name}' here.");

    /// <summary>A name or an identity without the module before it.</summary>
    public static string Local(string name) => name[(name.LastIndexOf(':') + 1)..];

    private static string? Trimmed(string? text) => string.IsNullOrWhiteSpace(text) ? null : text.Trim();

    private sealed class Json(string key, JsonItem item) : YangItem
    {
        public override string Name { get; } = Local(key);

        public override string? Text => Trimmed(item.Text);

        public override Place Place => item.Place;

        public override IEnumerable<YangItem> Children =>
            item.Members.SelectMany(member => Entries(member.Value).Select(entry => new Json(member.Key, entry)));

        private static IEnumerable<JsonItem> Entries(JsonItem value) => value.IsList ? value.Items : [value];
    }

    private sealed class Xml(XmlItem item) : YangItem
    {
        public override string Name => item.Name;

        public override string? Text => item.HasChildren ? null : Trimmed(item.Text);

        public override Place Place => item.Place;

        public override IEnumerable<YangItem> Children => item.Children().Select(child => new Xml(child));
    }
}
