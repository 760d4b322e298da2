using Lineweave.Formats;

namespace Lineweave.Cli.Files;

internal static class InputFile
{
    /// <summary>Reads a file, or standard input for "-", and refuses one that is too large before holding it all.</summary>
    public static byte[] Read(string path, int mostBytes)
    {
        try
        {
            using var input = path == "-" ? Console.OpenStandardInput() : File.OpenRead(path);
            using var content = new MemoryStream();
            var buffer = new byte[1 << 16];
            for (int count; (count = input.Read(buffer)) > 0; content.Write(buffer, 0, count))
            {
                if ((input.CanSeek ? input.Length : content.Length + count) > mostBytes)
                {
                    throw new InvalidInputException(
                        path,
                        "TOO_LARGE",
                        $"The file is larger than the limit of {mostBytes >> 20:N0} MB."
                    );
                }
            }

            return content.ToArray();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause =
                Directory.Exists(path) ? "This is a folder; expected a file. 'lineweave batch' takes a folder."
                : error is FileNotFoundException or DirectoryNotFoundException or ArgumentException
                    ? "There is no such file."
                : error.Message;
            throw new InvalidInputException(path, "UNREADABLE_FILE", cause);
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
            throw new InvalidInputException([
                .. refusal.Faults.Select(fault =>
                    fault with
                    {
                        Field = fault.Field.Length == 0 ? path : $"{path}: {fault.Field}",
                    }
                ),
            ]);
        }
    }
}
