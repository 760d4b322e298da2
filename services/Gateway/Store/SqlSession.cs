using System.Data.Common;
using System.Globalization;

namespace Lineweave.Gateway.Store;

/// <summary>Fixed text that goes into a statement as it is.</summary>
internal readonly record struct SqlText(string Text);

/// <summary>
/// A connection, perhaps in a transaction. Every value in an interpolated statement becomes a parameter.
/// </summary>
/// <remarks>
/// Whatever the driver throws becomes a <see cref="StoreException"/>, so that no outage is mistaken for a defect.
/// </remarks>
internal sealed class SqlSession(DbConnection connection, Action? onClosed, CancellationToken cancellation)
    : IAsyncDisposable
{
    private DbTransaction? transaction;

    public static Task<SqlSession> OpenAsync(
        DbConnection connection,
        Action? onClosed,
        CancellationToken cancellation
    ) => new SqlSession(connection, onClosed, cancellation).StartAsync(_ => Task.CompletedTask);

    /// <summary>Begins a transaction, with a script to run just before it and one to run first in it.</summary>
    public static Task<SqlSession> BeginAsync(
        DbConnection connection,
        string? before,
        string? first,
        Action? onClosed,
        CancellationToken cancellation
    ) =>
        new SqlSession(connection, onClosed, cancellation).StartAsync(async session =>
        {
            if (before is not null)
            {
                await session.ExecuteScriptAsync(before);
            }

            session.transaction = await GuardAsync(async () => await connection.BeginTransactionAsync(cancellation));
            if (first is not null)
            {
                await session.ExecuteScriptAsync(first);
            }
        });

    /// <summary>Cannot be cancelled, so that what follows a commit is not skipped.</summary>
    public Task CommitAsync() =>
        GuardAsync(async () =>
        {
            await transaction!.CommitAsync(CancellationToken.None);
            return true;
        });

    /// <summary>Runs fixed text as it is.</summary>
    public Task ExecuteScriptAsync(string script) => ExecuteAsync($"{new SqlText(script)}");

    /// <returns>How many rows changed.</returns>
    public Task<int> ExecuteAsync(FormattableString statement) =>
        GuardAsync(async () =>
        {
            await using var command = Command(statement);
            return await command.ExecuteNonQueryAsync(cancellation);
        });

    public Task<List<T>> QueryAsync<T>(FormattableString statement, Func<DbDataReader, T> read) =>
        GuardAsync(async () =>
        {
            await using var command = Command(statement);
            await using var reader = await command.ExecuteReaderAsync(cancellation);
            var rows = new List<T>();
            while (await reader.ReadAsync(cancellation))
            {
                rows.Add(read(reader));
            }

            return rows;
        });

    /// <returns>The only row, or the default if there is none.</returns>
    public async Task<T?> FindAsync<T>(FormattableString statement, Func<DbDataReader, T> read)
    {
        var rows = await QueryAsync(statement, read);
        return rows.SingleOrDefault();
    }

    /// <returns>The only row, which must be there.</returns>
    public async Task<T> GetAsync<T>(FormattableString statement, Func<DbDataReader, T> read)
    {
        var rows = await QueryAsync(statement, read);
        return rows.Single();
    }

    public async ValueTask DisposeAsync()
    {
        // Closing rolls back what was not committed, and so does a connection too broken to close.
        await connection.DisposeAsync().AsTask().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        Interlocked.Exchange(ref onClosed, null)?.Invoke();
    }

    private static async Task<T> GuardAsync<T>(Func<Task<T>> step)
    {
        try
        {
            return await step();
        }
        catch (Exception error) when (error is not (OperationCanceledException or StoreException))
        {
            throw new StoreException(error);
        }
    }

    private async Task<SqlSession> StartAsync(Func<SqlSession, Task> prepare)
    {
        try
        {
            return await GuardAsync(async () =>
            {
                await connection.OpenAsync(cancellation);
                await prepare(this);
                return this;
            });
        }
        catch
        {
            await DisposeAsync();
            throw;
        }
    }

    private DbCommand Command(FormattableString statement)
    {
        var command = connection.CreateCommand();
        command.Transaction = transaction;
        object[] placeholders = [.. statement.GetArguments().Select(value => Bind(command, value))];
        command.CommandText = string.Format(CultureInfo.InvariantCulture, statement.Format, placeholders);
        return command;
    }

    /// <summary>Makes a value a parameter of the command, unless it is fixed text.</summary>
    /// <returns>What stands for the value in the statement.</returns>
    private static string Bind(DbCommand command, object? value)
    {
        if (value is SqlText raw)
        {
            return raw.Text;
        }

        var parameter = command.CreateParameter();
        parameter.ParameterName = $"p{command.Parameters.Count}";
        parameter.Value = SqlValues.ToColumn(value);
        command.Parameters.Add(parameter);
        return $"@{parameter.ParameterName}";
    }
}
