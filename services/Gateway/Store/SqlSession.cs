using System.Data.Common;
using System.Globalization;

namespace Lineweave.Gateway.Store;

/// <summary>A connection, perhaps in a transaction. Every value in an interpolated statement becomes a parameter.</summary>
internal sealed class SqlSession(DbConnection connection, Action? onClosed, CancellationToken cancellation) : IAsyncDisposable
{
    private DbTransaction? transaction;

    public static async Task<SqlSession> OpenAsync(DbConnection connection, Action? onClosed, CancellationToken cancellation)
    {
        var session = new SqlSession(connection, onClosed, cancellation);
        try
        {
            await connection.OpenAsync(cancellation);
            return session;
        }
        catch
        {
            await session.DisposeAsync();
            throw;
        }
    }

    public async Task BeginAsync() => transaction = await connection.BeginTransactionAsync(cancellation);

    public Task CommitAsync() => transaction!.CommitAsync(cancellation);

    /// <summary>Runs fixed text as it is.</summary>
    public async Task ExecuteScriptAsync(string script)
    {
        await using var command = Command(script, []);
        await command.ExecuteNonQueryAsync(cancellation);
    }

    /// <returns>How many rows changed.</returns>
    public async Task<int> ExecuteAsync(FormattableString statement)
    {
        await using var command = Command(statement);
        return await command.ExecuteNonQueryAsync(cancellation);
    }

    public async Task<List<T>> QueryAsync<T>(FormattableString statement, Func<DbDataReader, T> read)
    {
        await using var command = Command(statement);
        await using var reader = await command.ExecuteReaderAsync(cancellation);
        var rows = new List<T>();
        while (await reader.ReadAsync(cancellation))
        {
            rows.Add(read(reader));
        }

        return rows;
    }

    /// <returns>The only row, or the default if there is none.</returns>
    public async Task<T?> FindAsync<T>(FormattableString statement, Func<DbDataReader, T> read) =>
        (await QueryAsync(statement, read)).SingleOrDefault();

    public async ValueTask DisposeAsync()
    {
        try
        {
            // Closing rolls back what was not committed.
            await connection.DisposeAsync();
        }
        finally
        {
            onClosed?.Invoke();
        }
    }

    private DbCommand Command(FormattableString statement)
    {
        var names = Enumerable.Range(0, statement.ArgumentCount).Select(object (index) => $"@p{index}").ToArray();
        return Command(string.Format(CultureInfo.InvariantCulture, statement.Format, names), statement.GetArguments());
    }

    private DbCommand Command(string text, object?[] values)
    {
        var command = connection.CreateCommand();
        command.Transaction = transaction;
        command.CommandText = text;
        foreach (var (index, value) in values.Index())
        {
            var parameter = command.CreateParameter();
            parameter.ParameterName = $"p{index}";
            parameter.Value = SqlValues.ToColumn(value);
            command.Parameters.Add(parameter);
        }

        return command;
    }
}
