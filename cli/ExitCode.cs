namespace Lineweave.Cli;

internal static class ExitCode
{
    public const int Done = 0;

    /// <summary>Something failed, or the design under <c>verify</c> is invalid.</summary>
    public const int Failure = 1;

    public const int BadInput = 2;

    /// <summary>Designed, but some units are not carried, or lack the backup that they asked for.</summary>
    public const int Incomplete = 3;

    public static int Of(Design design) =>
        design.Unserved.Count > 0 || design.Unprotected.Count > 0 ? Incomplete : Done;
}
