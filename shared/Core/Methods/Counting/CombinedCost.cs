namespace Lineweave.Core.Methods.Counting;

/// <summary>
/// Two models of different requests. The quick one counts in full, so that the slow one can give up early.
/// </summary>
internal sealed class CombinedCost(ICostModel quick, ICostModel slow) : ICostModel
{
    public long Cost => quick.Cost + slow.Cost;

    public bool IsExact => quick.IsExact && slow.IsExact;

    public long Work => quick.Work + slow.Work;

    public long Propose(long limit)
    {
        var change = quick.Propose(long.MaxValue);

        // The limit may be the largest long, which a gain here must not wrap round.
        var limitLeft = long.CreateSaturating((Int128)limit - change);
        return change + slow.Propose(limitLeft);
    }

    public void Commit()
    {
        quick.Commit();
        slow.Commit();
    }

    public void Rollback()
    {
        quick.Rollback();
        slow.Rollback();
    }
}
