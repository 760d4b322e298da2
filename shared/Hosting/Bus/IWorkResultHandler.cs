using Lineweave.Queue.V1;

namespace Lineweave.Hosting.Bus;

/// <summary>Takes the workers' answers. They come in any order, several at once, and some more than once.</summary>
public interface IWorkResultHandler
{
    /// <summary>The result leaves its queue only when this has completed.</summary>
    Task HandleAsync(WorkResult result, CancellationToken cancellation);
}
