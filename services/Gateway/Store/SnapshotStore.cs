using Google.Protobuf;

namespace Lineweave.Gateway.Store;

/// <summary>
/// The pages of designs that were taken from a running job, so that any gateway can serve the rest of one.
/// </summary>
/// <remarks>
/// They share the table of the final design, and go with the job as that does. A snapshot has a block of negative row
/// numbers, which run downwards: first a heading with the hash of its plan, and then its pages.
/// </remarks>
internal sealed class SnapshotStore(Database database, DesignStore designs)
{
    /// <summary>How many of a job's snapshots are kept, which bounds what a caller that polls can store.</summary>
    private const int MostKept = 4;

    /// <summary>Room for 6 GiB a snapshot, and for a snapshot a second over twelve days.</summary>
    private const int RowsInBlock = 2_048;

    private const int MostPages = RowsInBlock - 1;
    private const int MostSnapshots = (int.MaxValue / RowsInBlock) - 1;

    /// <returns>The number of the snapshot of a plan, if one has been begun.</returns>
    public async Task<int?> FindNumberAsync(string job, ByteString planHash, CancellationToken cancellation)
    {
        var headings = await ReadHeadingsAsync(job, cancellation);
        return headings.Find(heading => heading.PlanHash == planHash)?.Snapshot;
    }

    /// <summary>
    /// Numbers the snapshot of a plan. A plan always gives the same pages, so gateways may share one.
    /// </summary>
    public async Task<int> BeginAsync(string job, ByteString planHash, CancellationToken cancellation)
    {
        while (true)
        {
            var headings = await ReadHeadingsAsync(job, cancellation);
            if (headings.Find(heading => heading.PlanHash == planHash) is { } own)
            {
                return own.Snapshot;
            }

            var newest = headings.Select(heading => heading.Snapshot).DefaultIfEmpty().Max();
            await TryAddHeadingAsync(job, new Heading(newest + 1, planHash), cancellation);
        }
    }

    public Task AddAsync(string job, int snapshot, DesignPage page, CancellationToken cancellation)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(page.Number, MostPages);
        return designs.AddAsync(job, page with { Number = PageRow(snapshot, page.Number) }, cancellation);
    }

    public async Task<DesignPage?> FindAsync(string job, int snapshot, int page, CancellationToken cancellation)
    {
        if (snapshot > MostSnapshots || page >= MostPages)
        {
            return null;
        }

        var row = await designs.FindAsync(job, PageRow(snapshot, page), cancellation);
        return row is null ? null : row with { Number = page };
    }

    private static int HeadingRow(int snapshot) => checked(-snapshot * RowsInBlock);

    private static int PageRow(int snapshot, int page) => HeadingRow(snapshot) - 1 - page;

    private async Task<List<Heading>> ReadHeadingsAsync(string job, CancellationToken cancellation)
    {
        await using var session = await database.ReadAsync(cancellation);
        return await session.QueryAsync(
            $"SELECT number, page FROM design_pages WHERE job = {job} AND number < 0 AND number % {RowsInBlock} = 0",
            row => new Heading(-row.GetInt32(0) / RowsInBlock, row.GetByteString(1))
        );
    }

    /// <summary>Drops the snapshots that the new one displaces. Another gateway may take the number first.</summary>
    private async Task TryAddHeadingAsync(string job, Heading heading, CancellationToken cancellation)
    {
        var oldestKeptRow = HeadingRow(heading.Snapshot - MostKept + 1);
        await using var session = await database.WriteAsync(Durability.Flushed, cancellation);
        await session.ExecuteAsync(
            $"""
            INSERT INTO design_pages (job, number, is_last, page)
            VALUES ({job}, {HeadingRow(heading.Snapshot)}, {false}, {heading.PlanHash})
            ON CONFLICT (job, number) DO NOTHING
            """
        );
        await session.ExecuteAsync(
            $"DELETE FROM design_pages WHERE job = {job} AND number < 0 AND number > {oldestKeptRow}"
        );
        await session.CommitAsync();
    }

    private sealed record Heading(int Snapshot, ByteString PlanHash);
}
