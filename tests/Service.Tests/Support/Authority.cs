using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Lineweave.Service.Tests.Support;

/// <summary>A private certificate authority: a root, and an intermediate that does the signing.</summary>
internal sealed class Authority
{
    private const int SerialNumberBytes = 8;

    private readonly DateTimeOffset validFrom = DateTimeOffset.UtcNow.AddDays(-2);
    private readonly DateTimeOffset validUntil = DateTimeOffset.UtcNow.AddDays(2);
    private readonly X509Certificate2 root;
    private readonly X509Certificate2 intermediate;

    public Authority(string name)
    {
        using var rootKey = NewKey();
        root = AuthorityRequest($"{name} root", rootKey).CreateSelfSigned(validFrom, validUntil);

        using var key = NewKey();
        using var signed = AuthorityRequest($"{name} intermediate", key).Create(root, validFrom, validUntil, Serial());
        intermediate = signed.CopyWithPrivateKey(key);
    }

    public void WriteRoot(string file) => File.WriteAllText(file, root.ExportCertificatePem());

    /// <summary>Writes STEM.crt, with the intermediate after the certificate, and STEM.key.</summary>
    /// <param name="stem">The files' path without an ending.</param>
    /// <param name="name">A host's or a user's.</param>
    /// <param name="isExpired">Whether it ran out yesterday.</param>
    public void Issue(string stem, string name, bool isExpired = false)
    {
        using var key = NewKey();
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddDnsName(name);
        request.CertificateExtensions.Add(names.Build());

        var end = isExpired ? DateTimeOffset.UtcNow.AddDays(-1) : validUntil;
        using var certificate = request.Create(intermediate, validFrom, end, Serial());
        File.WriteAllText($"{stem}.key", key.ExportPkcs8PrivateKeyPem());
        File.WriteAllLines($"{stem}.crt", [certificate.ExportCertificatePem(), intermediate.ExportCertificatePem()]);
    }

    private static ECDsa NewKey() => ECDsa.Create(ECCurve.NamedCurves.nistP256);

    private static byte[] Serial() => RandomNumberGenerator.GetBytes(SerialNumberBytes);

    private static CertificateRequest AuthorityRequest(string name, ECDsa key)
    {
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        request.CertificateExtensions.Add(new X509KeyUsageExtension(X509KeyUsageFlags.KeyCertSign, critical: true));
        return request;
    }
}
