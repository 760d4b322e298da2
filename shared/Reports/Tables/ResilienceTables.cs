namespace Lineweave.Reports.Tables;

/// <summary>The tables that say what is at risk.</summary>
internal static class ResilienceTables
{
    public static Contents UnprotectedOf(Survey survey)
    {
        Column<Unprotected>[] columns =
        [
            new("Demand", entry => entry.Demand),
            new("From", entry => survey.Demands[entry.Demand].Source),
            new("To", entry => survey.Demands[entry.Demand].Target),
            new("Units", entry => entry.Units),
            new("Protection", entry => Survey.ProtectionOf(survey.Demands[entry.Demand])),
            new("Reason", entry => entry.Reason),
            new("Detail", entry => entry.Detail),
            new("Links in the way", entry => string.Join(Contents.Separator, entry.Links)),
            new("Proven", entry => entry.Proven ? "yes" : "no"),
        ];
        return Contents.Of(survey.Design.Unprotected, columns);
    }

    public static Contents LinksOf(Survey survey)
    {
        List<Column<Link>> columns =
        [
            new("Link", link => link.Id),
            new("From", link => link.Source),
            new("To", link => link.Target),
            new("Length (km)", link => link.LengthKm),
            new("Load", link => survey.LoadOn(link)),
            new("Of which backups", link => survey.BackupLoadOn(link)),
            new("Risk groups", link => string.Join(Contents.Separator, link.RiskGroups)),
        ];
        if (survey.Signal is { } signal)
        {
            columns.AddRange(SignalColumns.OfLinks(survey, signal));
        }

        if (survey.Spending is not null)
        {
            columns.AddRange(PriceTables.LinkColumns(survey));
        }

        return Contents.Of(survey.Problem.Links, columns);
    }

    public static Contents FailuresOf(Survey survey)
    {
        Column<FailureImpact>[] columns =
        [
            new("Failure", impact => Headline.NameOf(impact.Kind)),
            new("Of", impact => impact.Id),
            new("Dropped units", impact => impact.DroppedUnits),
            new("Switched units", impact => impact.SwitchedUnits),
            new("Terminating units", impact => impact.TerminatingUnits),
        ];
        return Contents.Of(FailureAnalysis.Of(survey.Problem, survey.Design), columns);
    }
}
