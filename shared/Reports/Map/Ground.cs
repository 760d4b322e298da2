namespace Lineweave.Reports.Map;

/// <summary>How the globe lies on the page.</summary>
/// <param name="Projection">From degrees to the plane.</param>
/// <param name="Scale">Pixels for each degree of latitude.</param>
/// <param name="Origin">Where the plane's origin is on the page.</param>
internal sealed record Ground(Projection Projection, double Scale, Point Origin)
{
    private const double KmPerDegree = 111.2;

    public double PixelsPerKm => Scale / KmPerDegree;

    public Waypoint PlaceAt(Point onPage) => Projection.PlaceAt((onPage - Origin) / Scale);
}
