namespace Lineweave.Formats.Tables.Interpreting.Optional;

/// <summary>The optional columns of a list of links.</summary>
internal sealed class LinkExtras(Table table, ReadOptions options, Findings findings)
{
    private readonly RiskGroupColumns riskGroups = new(table, options.Overrules);
    private readonly GsnrColumns gsnr = new(table, options.Overrules);
    private readonly FiberPairColumn fiberPairs = new(table, options, findings);

    public IEnumerable<string?> Descriptions => [riskGroups.Description, gsnr.Description, fiberPairs.Description];

    public Span AddTo(Span span, Row row) =>
        span with
        {
            RiskGroups = riskGroups.Read(row),
            GsnrDb = gsnr.Read(row),
            FiberPairs = fiberPairs.Read(row),
        };

    public void Note()
    {
        riskGroups.Note(findings);
        gsnr.Note(findings);
        fiberPairs.Note(findings);
    }
}
