using System.Globalization;
using System.Net;

namespace Lineweave.Hosting;

/// <summary>
/// Reads settings from environment variables. A message never repeats a value, which may be a secret.
/// </summary>
public static class Setting
{
    /// <summary>A day: the longest that a setting in seconds may be.</summary>
    private const int MostSeconds = 86_400;

    public static string? Text(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;

    /// <summary>The variable, or the contents of the file that the same name with _FILE points to.</summary>
    public static string? Secret(string name)
    {
        if (Text(name) is { } secret)
        {
            return secret;
        }

        if (Text($"{name}_FILE") is not { } path)
        {
            return null;
        }

        try
        {
            return File.ReadAllText(path).Trim();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InvalidSettingException($"{name}_FILE cannot be read: {error.Message}");
        }
    }

    public static bool Switch(string name) =>
        Text(name) switch
        {
            null => false,
            var text when bool.TryParse(text, out var isOn) => isOn,
            _ => throw new InvalidSettingException($"{name} must be true or false."),
        };

    public static int Number(string name, int fallback, int least, int most)
    {
        if (Text(name) is not { } text)
        {
            return fallback;
        }

        var isNumber = int.TryParse(text, CultureInfo.InvariantCulture, out var value);
        if (!isNumber || value < least || value > most)
        {
            throw new InvalidSettingException($"{name} must be a whole number from {least} to {most}.");
        }

        return value;
    }

    public static int Port(string name, int fallback) => Number(name, fallback, IPEndPoint.MinPort, IPEndPoint.MaxPort);

    public static TimeSpan Seconds(string name, TimeSpan fallback) =>
        TimeSpan.FromSeconds(Number(name, (int)fallback.TotalSeconds, least: 1, MostSeconds));

    internal static IPAddress Address(string name, IPAddress fallback) =>
        Text(name) switch
        {
            null => fallback,
            var text when IPAddress.TryParse(text, out var address) => address,
            _ => throw new InvalidSettingException($"{name} must be an IP address, such as 127.0.0.1."),
        };

    internal static Uri Broker(string name)
    {
        Uri.TryCreate(Secret(name), UriKind.Absolute, out var address);
        if (address is not { Scheme: "amqp" or "amqps", Host.Length: > 0 })
        {
            throw new InvalidSettingException(
                $"{name} must be RabbitMQ's address, such as amqp://user:password@localhost:5672/."
            );
        }

        var virtualHosts = address.AbsolutePath.Split('/', StringSplitOptions.RemoveEmptyEntries);
        if (virtualHosts.Length > 1)
        {
            throw new InvalidSettingException($"{name} must name one virtual host. Write a / in its name as %2F.");
        }

        return address;
    }
}

public sealed class InvalidSettingException(string message) : Exception(message);
