using Google.Protobuf;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Planning.Subproblems;
using Wire = Lineweave.Queue.V1;

namespace Lineweave.Mapping;

/// <summary>Solves subproblems that come as bytes. Safe to share between threads.</summary>
public sealed class WorkSolver(TimeProvider clock)
{
    // A job sends the same instance round after round.
    private const int InstancesKept = 4;

    private readonly List<(ByteString Packed, Lazy<Instance> Unpacked)> recent = [];

    /// <summary>Returns the packed outcome. Once stopped, that is the best so far.</summary>
    public ByteString Solve(ByteString instance, ByteString subproblem, CancellationToken stop)
    {
        var bench = new Workbench(Recall(instance).Value, clock, stop);
        return Wire
            .Subproblem.Parser.Unpack(subproblem)
            .ToModel(bench.Instance.Fibres.Network)
            .Run(bench)
            .ToMessage(bench.Instance.Fibres.Network)
            .Pack();
    }

    private Lazy<Instance> Recall(ByteString packed)
    {
        lock (recent)
        {
            var unpacked = recent.Find(entry => entry.Packed.Equals(packed)).Unpacked
                ?? new Lazy<Instance>(() => Wire.Instance.Parser.Unpack(packed).ToModel());
            recent.RemoveAll(entry => entry.Unpacked == unpacked);
            recent.Add((packed, unpacked));
            recent.RemoveRange(0, Math.Max(0, recent.Count - InstancesKept));
            return unpacked;
        }
    }
}
