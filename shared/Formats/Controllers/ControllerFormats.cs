namespace Lineweave.Formats.Controllers;

/// <summary>Knows the topologies that controllers export, inside whatever RESTCONF or NETCONF wrap them in.</summary>
internal static class ControllerFormats
{
    /// <summary>How many risk groups a note names.</summary>
    private const int MostNamedGroups = 4;

    private static readonly string[] Wrappers =
    [
        "rpc-reply",
        "data",
        "config",
        "output",
        "networks",
        "network",
        "context",
        "topology-context",
        "topology",
    ];

    /// <summary>Reads the document if it is such a topology, and says whether it was.</summary>
    public static bool TryRead(YangItem root, FileContents contents)
    {
        var parts = root.Through(Wrappers).ToList();
        var networks = parts.FindAll(IetfNetworks.IsNetwork);
        var topologies = parts.FindAll(Tapi.IsTopology);
        if (networks.Count > 0)
        {
            IetfNetworks.Read(networks, contents);
        }
        else if (topologies.Count > 0)
        {
            Tapi.Read(topologies, contents);
        }
        else if (parts.Exists(Tapi.IsContext))
        {
            throw contents.Place.Malformed("This T-API context has no topology. Export it with its topology-context.");
        }
        else
        {
            return false;
        }

        NoteCommonRisks(contents);
        return true;
    }

    /// <summary>Controllers fill the field with a stand-in, which looks just like a real group.</summary>
    private static void NoteCommonRisks(FileContents contents)
    {
        var memberships = contents.Spans.SelectMany(span => span.RiskGroups).CountBy(group => group);
        var common = memberships.Where(group => group.Value == contents.Spans.Count).ToList();
        var names = Some(common, group => Quote(group.Key), MostNamedGroups);
        contents.Findings.Note(
            common.Count,
            "risk group",
            $"Every link is in the same {{0}}, so no demand can be protected: {names}."
        );
    }
}
