using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using Tpsc.Actors.Storage;

namespace Tpsc.Actors.Options;

/// <summary>
/// A cluster's key file: a self-signed certificate and its private key, in PEM. Every node shows this certificate and
/// accepts no other, so holding the file is what makes a node a member. Names and dates play no part.
/// </summary>
internal static class ClusterKey
{
    private const int LargestFile = 1 << 16;

    /// <summary>Writes a new key that only its owner can read. An existing file is never replaced.</summary>
    public static void Create(string path)
    {
        if (Path.Exists(path))
            throw new SweepException($"{path} exists already, and a key is never overwritten. Choose another name, or delete it first.") { IsBadInput = true };
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var now = DateTimeOffset.UtcNow;
        using var certificate =
            new CertificateRequest("CN=tpsc", key, HashAlgorithmName.SHA256).CreateSelfSigned(now.AddDays(-1), now.AddYears(100));
        byte[] pem = Encoding.ASCII.GetBytes($"{certificate.ExportCertificatePem()}\n{key.ExportPkcs8PrivateKeyPem()}\n");
        SweepFolder.Guard("write", path, () =>
        {
            using var file = new AtomicFile(path, isPrivate: true);
            file.Stream.Write(pem);
            file.Commit(overwrite: false);
        });
    }

    public static X509Certificate2 Load(string path)
    {
        try
        {
            using var reader = new StreamReader(path);
            var pem = new char[LargestFile].AsSpan();
            pem = pem[..reader.ReadBlock(pem)];

            // Windows cannot use a key for TLS that has not been through PKCS #12.
            var certificate = X509Certificate2.CreateFromPem(pem, pem);
            return OperatingSystem.IsWindows()
                ? X509CertificateLoader.LoadPkcs12(certificate.Export(X509ContentType.Pkcs12), null)
                : certificate;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            string cause = e switch
            {
                FileNotFoundException or DirectoryNotFoundException => "there is no such file",
                IOException or UnauthorizedAccessException => "it cannot be read",
                _ => "it was not made by 'tpsc keygen', or is damaged",
            };
            throw new SweepException($"Cannot use the key file {path}: {cause}.", e) { IsBadInput = true };
        }
    }

    /// <summary>Whether a peer showed this key's certificate. TLS has it prove that it holds the private key too.</summary>
    public static bool Matches(X509Certificate2 key, X509Certificate? shown) =>
        shown is not null && key.RawDataMemory.Span.SequenceEqual(shown.GetRawCertData());
}
