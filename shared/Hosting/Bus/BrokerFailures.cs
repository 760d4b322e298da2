using System.Net.Sockets;
using System.Security.Authentication;
using RabbitMQ.Client;
using RabbitMQ.Client.Exceptions;

namespace Lineweave.Hosting.Bus;

/// <summary>Says why a connection to the broker failed, in words that an operator can act on.</summary>
internal static class BrokerFailures
{
    public static bool IsRefusedLogin(Exception? error) => Find<AuthenticationFailureException>(error) is not null;

    public static string Explain(Exception error, ConnectionFactory factory, DateTimeOffset now)
    {
        if (Find<InvalidSettingException>(error) is { } badFile)
        {
            return badFile.Message;
        }

        if (Find<UntrustedBrokerException>(error) is { } untrusted)
        {
            return untrusted.Message;
        }

        if (IsRefusedLogin(error))
        {
            return BrokerTls.LogsInByCertificate(factory)
                ? "It refused the login by certificate. Does it have a user of the certificate's name?"
                : "It refused the user name or password in LINEWEAVE_BROKER.";
        }

        if (Find<ConnectFailureException>(error) is { } unreachable)
        {
            var cause = Find<SocketException>(unreachable)?.Message ?? "It did not answer";
            return $"{cause.TrimEnd('.')}.";
        }

        if (Find<OperationInterruptedException>(error)?.ShutdownReason is { Initiator: ShutdownInitiator.Peer } closed)
        {
            return $"It answered: {closed.ReplyText}";
        }

        if (error.GetBaseException().Message.Contains("authentication mechanism", StringComparison.Ordinal))
        {
            return BrokerTls.LogsInByCertificate(factory)
                ? "It offers no login by certificate (EXTERNAL). Enable that, or put a user in LINEWEAVE_BROKER."
                : "It offers no login by password (PLAIN).";
        }

        return factory.Ssl.Enabled
            ? ExplainHangUpOverTls(error, factory.Ssl, now)
            : "It did not complete the AMQP handshake. Is it stopping, or does it need amqps://?";
    }

    /// <summary>
    /// Under TLS 1.3 a broker refuses a client only after the handshake, and its reason is often lost as it hangs up.
    /// </summary>
    private static string ExplainHangUpOverTls(Exception error, SslOption tls, DateTimeOffset now)
    {
        var own = tls.ClientCertificateContext?.TargetCertificate;
        if (own is not null && own.NotAfter < now)
        {
            return $"The certificate in LINEWEAVE_BROKER_CERTIFICATE expired at {own.NotAfter.ToUniversalTime():u}.";
        }

        var suspicion = own is null
            ? "It may want a client certificate in LINEWEAVE_BROKER_CERTIFICATE."
            : "It may not accept the certificate in LINEWEAVE_BROKER_CERTIFICATE.";
        if (Find<AuthenticationException>(error) is { } handshake)
        {
            var cause = handshake.GetBaseException().Message.TrimEnd('.');
            return $"TLS failed: {cause}. Is that the broker's TLS port? {suspicion}";
        }

        return $"It hung up, or fell silent. Is that the broker's TLS port? {suspicion}";
    }

    private static T? Find<T>(Exception? error)
        where T : Exception
    {
        while (error is not (null or T))
        {
            error = error.InnerException;
        }

        return error as T;
    }
}
