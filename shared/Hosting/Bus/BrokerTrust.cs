using System.Net.Security;
using System.Security.Authentication;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Lineweave.Hosting.Bus;

/// <summary>Decides whether a certificate is the broker's.</summary>
/// <param name="hostName">The name that the certificate must bear.</param>
/// <param name="authorities">The roots to trust. Without them, the system's.</param>
internal sealed class BrokerTrust(string hostName, X509Certificate2Collection? authorities)
{
    private const string ServerAuthenticationOid = "1.3.6.1.5.5.7.3.1";

    /// <summary>
    /// Takes what the system made of the certificate. A refusal is thrown, so as to carry its reason.
    /// </summary>
    /// <exception cref="UntrustedBrokerException">The chain or the name does not hold.</exception>
    public bool Verify(X509Certificate? certificate, X509Chain? systemChain, SslPolicyErrors systemErrors)
    {
        if (certificate is not X509Certificate2 shown || systemChain is null)
        {
            throw new UntrustedBrokerException("It showed no certificate.");
        }

        using var privateChain = authorities is null ? null : PrivateChain(systemChain, authorities);
        var isChainGood = privateChain?.Build(shown)
            ?? !systemErrors.HasFlag(SslPolicyErrors.RemoteCertificateChainErrors);
        if (!isChainGood)
        {
            throw new UntrustedBrokerException($"Its certificate {FaultOf(privateChain ?? systemChain)}.");
        }

        if (systemErrors.HasFlag(SslPolicyErrors.RemoteCertificateNameMismatch))
        {
            throw new UntrustedBrokerException($"Its certificate is not for the host name {hostName}.");
        }

        return true;
    }

    private static X509Chain PrivateChain(X509Chain systemChain, X509Certificate2Collection roots)
    {
        var chain = new X509Chain();
        var policy = chain.ChainPolicy;
        policy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        policy.CustomTrustStore.AddRange(roots);
        policy.ApplicationPolicy.Add(new Oid(ServerAuthenticationOid));
        policy.RevocationMode = X509RevocationMode.NoCheck;

        // The intermediates that the broker sent.
        policy.ExtraStore.AddRange(systemChain.ChainPolicy.ExtraStore);
        return chain;
    }

    private string FaultOf(X509Chain chain)
    {
        var faults = chain.ChainStatus.Aggregate(X509ChainStatusFlags.NoError, (all, one) => all | one.Status);
        if (faults.HasFlag(X509ChainStatusFlags.NotTimeValid))
        {
            return "has expired or is not valid yet";
        }

        if (faults.HasFlag(X509ChainStatusFlags.UntrustedRoot) || faults.HasFlag(X509ChainStatusFlags.PartialChain))
        {
            return authorities is null
                ? "is not from an authority that this system trusts. Name a private one in LINEWEAVE_BROKER_CA"
                : "is not from an authority in LINEWEAVE_BROKER_CA, or an intermediate certificate is missing";
        }

        return $"is not valid: {faults}";
    }
}

internal sealed class UntrustedBrokerException(string message) : AuthenticationException(message);
