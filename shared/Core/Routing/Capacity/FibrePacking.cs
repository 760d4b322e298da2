using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Routing.Capacity;

/// <summary>A packing over given line systems, in which each link has a fixed toll until it is full.</summary>
internal sealed class FibrePacking(Instance instance, Joins joins, double[] tolls)
    : Packing(instance, joins, Thoroughness.ForPacking(instance))
{
    /// <summary>
    /// Gives every waiting unit the cheapest route that still has room, given routes first since they have no other.
    /// Afterwards, no unit that is left has any way through.
    /// </summary>
    /// <remarks>Each link fills once, so without backups or live routes this is O(sources + links) searches.</remarks>
    /// <param name="backupsLast">No backup takes room until every working path has had its turn.</param>
    public void Fill(bool backupsLast)
    {
        SetAllTolls();
        foreach (var request in Fibres.BySource)
        {
            Carry(request, withBackup: !backupsLast);
        }

        AddBackups(Fibres.BySource);
        Loading.Commit();
    }

    public void Rollback()
    {
        Loading.Rollback();
        SetAllTolls();
    }

    protected override void UpdateTolls(int fibre) => SetToll(fibre, Loading.RoomOn(fibre) > 0 ? tolls[fibre] : Closed);

    private void SetAllTolls()
    {
        for (var fibre = 0; fibre < tolls.Length; fibre++)
        {
            UpdateTolls(fibre);
        }

        StartAfresh();
    }
}
