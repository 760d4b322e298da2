using Google.Protobuf;
using Lineweave.Gateway.Store;
using Lineweave.Hosting.Parcels;
using Lineweave.Queue.V1;

namespace Lineweave.Gateway.Jobs;

/// <summary>
/// Finds in the store what a worker asks for, so that it need not matter which gateway sent the work.
/// </summary>
internal sealed class StoredParcels(Planners planners, Database database) : IParcelSource
{
    public async Task<ByteString?> FindInstanceAsync(WorkKey key, CancellationToken cancellation)
    {
        var planner = await planners.FindAsync(key.Job, cancellation);
        return planner?.Instance;
    }

    public async Task<ByteString?> FindSubproblemAsync(WorkKey key, CancellationToken cancellation)
    {
        await using var session = await database.ReadAsync(cancellation);
        return await session.FindAsync(
            $"SELECT subproblem FROM subproblems WHERE job = {key.Job} AND round = {key.Round} AND place = {key.Index}",
            row => row.GetByteString(0)
        );
    }
}
