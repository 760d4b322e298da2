namespace Lineweave.Cli;

internal static class ExitCode
{
    public const int Done = 0;

    /// <summary>Something failed, or the design under <c>verify</c> is invalid.</summary>
    public const int Failure = 1;

    public const int BadInput = 2;

    /// <summary>Designed, but some units are not carried.</summary>
    public const int Unserved = 3;

    public static int Of(Design design) => design.Unserved.Count > 0 ? Unserved : Done;
}
