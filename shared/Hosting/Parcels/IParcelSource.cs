using Google.Protobuf;
using Lineweave.Queue.V1;

namespace Lineweave.Hosting.Parcels;

/// <summary>Where a gateway finds the parcels of a subproblem, also of one that another gateway sent.</summary>
public interface IParcelSource
{
    /// <returns>Null once the job has ended.</returns>
    Task<ByteString?> FindInstanceAsync(WorkKey key, CancellationToken cancellation);

    /// <returns>Null once the round is over.</returns>
    Task<ByteString?> FindSubproblemAsync(WorkKey key, CancellationToken cancellation);
}
