using Lineweave.V1;

namespace Lineweave.Gateway.Store;

/// <summary>A part of a design. Pages are numbered from 0.</summary>
internal sealed record DesignPage(int Number, bool IsLast, Design Part);

/// <summary>Finished designs, a page to a row. Rows below 0 are those of <see cref="SnapshotStore"/>.</summary>
internal sealed class DesignStore(Database database)
{
    /// <summary>A final plan always gives the same pages, so two gateways may finish one job at once.</summary>
    public async Task AddAsync(string job, DesignPage page, CancellationToken cancellation)
    {
        await using var session = await database.WriteAsync(Durability.Repeatable, cancellation);
        await session.ExecuteAsync(
            $"""
            INSERT INTO design_pages (job, number, is_last, page)
            VALUES ({job}, {page.Number}, {page.IsLast}, {page.Part})
            ON CONFLICT (job, number) DO NOTHING
            """
        );
        await session.CommitAsync();
    }

    public async Task<Design> GetWholeAsync(string job, CancellationToken cancellation)
    {
        var whole = new Design();
        var page = await FindAsync(job, 0, cancellation);
        while (page is not null)
        {
            whole.MergeFrom(page.Part);
            page = await FindAsync(job, page.Number + 1, cancellation);
        }

        return whole;
    }

    public async Task<DesignPage?> FindAsync(string job, int number, CancellationToken cancellation)
    {
        await using var session = await database.ReadAsync(cancellation);
        return await session.FindAsync(
            $"SELECT is_last, page FROM design_pages WHERE job = {job} AND number = {number}",
            row => new DesignPage(number, row.GetBoolean(0), Design.Parser.ParseFrom(row.GetByteString(1)))
        );
    }
}
