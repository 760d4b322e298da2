namespace Lineweave.Mapping;

internal static class OptionalFields
{
    /// <summary>Sets an optional field only when there is a value, since its generated setter takes no null.</summary>
    public static TMessage With<TMessage, TValue>(this TMessage message, TValue? value, Action<TMessage, TValue> set)
        where TValue : struct
    {
        if (value is { } present)
        {
            set(message, present);
        }

        return message;
    }
}
