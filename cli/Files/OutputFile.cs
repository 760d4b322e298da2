namespace Lineweave.Cli.Files;

/// <summary>A file that is replaced whole or not at all. "-" is standard output.</summary>
internal sealed class OutputFile
{
    public const string StandardOutput = "-";

    private const int BufferBytes = 1 << 16;

    private readonly string? target;

    /// <summary>Checks the place at once, so that a long solve does not end with nowhere to go.</summary>
    public OutputFile(string path, IEnumerable<string> inputs)
    {
        if (path is StandardOutput or "/dev/stdout")
        {
            return;
        }

        if (path.Length == 0 || Directory.Exists(path))
        {
            throw Refusal(path, "Expected the name of a file to write, not of a folder.");
        }

        target = Resolve(path);
        if (inputs.Any(input => File.Exists(input) && Resolve(input) == target))
        {
            throw Refusal(path, "This is also an input, which would be lost.");
        }

        try
        {
            if (!IsDevice)
            {
                File.Create(Draft, bufferSize: 1, FileOptions.DeleteOnClose).Dispose();
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Refusal(
                path,
                error is DirectoryNotFoundException ? "Its folder does not exist." : "Its folder cannot be written to."
            );
        }
    }

    /// <summary>The same for every name of one file.</summary>
    public string Place => target ?? StandardOutput;

    private bool MayReplace { get; init; } = true;

    private bool IsDevice =>
        target!.StartsWith("/dev/", StringComparison.Ordinal)
        && !target.StartsWith("/dev/shm/", StringComparison.Ordinal);

    private string Draft => Path.Combine(Path.GetDirectoryName(target)!, $".lineweave-{Environment.ProcessId}.tmp");

    /// <summary>A file that never takes the place of another.</summary>
    public static OutputFile ThatIsNew(string path)
    {
        if (File.Exists(path))
        {
            throw Refusal(path, "This file exists, and would be lost. Give another name.");
        }

        return new OutputFile(path, inputs: []) { MayReplace = false };
    }

    public void Write(Action<Stream> write)
    {
        if (target is null || IsDevice)
        {
            var device = target is null ? Console.OpenStandardOutput() : File.OpenWrite(target);
            using var direct = new BufferedStream(device, BufferBytes);
            write(direct);
            return;
        }

        try
        {
            using (var draft = File.Create(Draft, BufferBytes))
            {
                if (!OperatingSystem.IsWindows() && File.Exists(target))
                {
                    File.SetUnixFileMode(draft.SafeFileHandle, File.GetUnixFileMode(target));
                }

                write(draft);
            }

            File.Move(Draft, target, overwrite: MayReplace);
        }
        finally
        {
            File.Delete(Draft);
        }
    }

    private static string Resolve(string path)
    {
        var file = new FileInfo(path);
        var isPlain = file.LinkTarget is null || file.FullName.StartsWith("/dev/", StringComparison.Ordinal);
        return isPlain ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
    }

    private static InvalidInputException Refusal(string path, string cause) => new(path, "UNWRITABLE_FILE", cause);
}
