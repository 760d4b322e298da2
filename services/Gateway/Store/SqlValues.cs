using System.Data.Common;
using Google.Protobuf;

namespace Lineweave.Gateway.Store;

/// <summary>
/// How values are kept: times and durations as milliseconds and enums as numbers, which every engine orders alike.
/// </summary>
internal static class SqlValues
{
    public static object ToColumn(object? value) =>
        value switch
        {
            null => DBNull.Value,
            DateTimeOffset time => time.ToUnixTimeMilliseconds(),
            TimeSpan duration => (long)duration.TotalMilliseconds,
            ByteString bytes => bytes.ToByteArray(),
            IMessage message => message.ToByteArray(),
            Enum => (int)value,
            _ => value,
        };

    public static DateTimeOffset GetTime(this DbDataReader row, int column) =>
        DateTimeOffset.FromUnixTimeMilliseconds(row.GetInt64(column));

    public static DateTimeOffset? GetTimeOrNull(this DbDataReader row, int column) =>
        row.IsDBNull(column) ? null : row.GetTime(column);

    public static TimeSpan GetDuration(this DbDataReader row, int column) =>
        TimeSpan.FromMilliseconds(row.GetInt64(column));

    public static ByteString GetByteString(this DbDataReader row, int column) =>
        UnsafeByteOperations.UnsafeWrap(row.GetFieldValue<byte[]>(column));
}
