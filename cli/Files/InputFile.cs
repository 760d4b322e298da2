using Lineweave.Formats;

namespace Lineweave.Cli.Files;

internal static class InputFile
{
    public const string StandardInput = "-";

    private const int BufferBytes = 1 << 16;
    private const int Megabyte = 1 << 20;

    /// <summary>
    /// Reads a file, or standard input for "-", and refuses one that is too large before holding it all.
    /// </summary>
    public static byte[] Read(string path, int mostBytes)
    {
        try
        {
            using var input = path == StandardInput ? Console.OpenStandardInput() : File.OpenRead(path);
            return ReadAll(input, path, mostBytes);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InvalidInputException(path, "UNREADABLE_FILE", CauseOf(error, path));
        }
    }

    /// <summary>A design is far larger than its problem, so only memory limits it.</summary>
    public static Design ReadDesign(string path)
    {
        var content = Read(path, Array.MaxLength);
        try
        {
            return DesignJson.Read(content);
        }
        catch (InvalidInputException refusal)
        {
            throw new InvalidInputException([.. refusal.Faults.Select(fault => InFile(fault, path))]);
        }
    }

    private static byte[] ReadAll(Stream input, string path, int mostBytes)
    {
        using var content = new MemoryStream();
        var buffer = new byte[BufferBytes];
        while (true)
        {
            var count = input.Read(buffer);
            if (count == 0)
            {
                return content.ToArray();
            }

            var knownBytes = input.CanSeek ? input.Length : content.Length + count;
            if (knownBytes > mostBytes)
            {
                throw new InvalidInputException(
                    path,
                    "TOO_LARGE",
                    $"The file is larger than the limit of {mostBytes / Megabyte:N0} MB."
                );
            }

            content.Write(buffer, 0, count);
        }
    }

    private static string CauseOf(Exception error, string path)
    {
        if (Directory.Exists(path))
        {
            return "This is a folder; expected a file. 'lineweave batch' takes a folder.";
        }

        var isMissing = error is FileNotFoundException or DirectoryNotFoundException or ArgumentException;
        return isMissing ? "There is no such file." : error.Message;
    }

    private static Fault InFile(Fault fault, string path)
    {
        var field = fault.Field.Length == 0 ? path : $"{path}: {fault.Field}";
        return fault with { Field = field };
    }
}
