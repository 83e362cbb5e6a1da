using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace PluginSpectra.Harness.Store;

/// <summary>A job on disk: <c>{"sha256":"…","job":{…}}</c>, where the checksum covers the job's bytes.</summary>
internal sealed record JobFile(StoredJob Stored, string Checksum)
{
    // A flush was measured at 0.3 to 2.4 ms, so it adds a few per cent at most to a longer job.
    private const double CheapSeconds = 0.1;

    private static readonly int HeadLength = Head(ChecksumOf([])).Length;

    public static void Write(string path, StoredJob stored)
    {
        byte[] body = JsonSerializer.SerializeToUtf8Bytes(stored, StoredFormat.Packed.StoredJob);
        bool cheap = stored is { Reusable: true, Outcome.Seconds: < CheapSeconds };
        AtomicFile.Write(path, [.. Head(ChecksumOf(body)), .. body, .. "}\n"u8], cheap);
    }

    /// <summary>Null for a file that is absent, truncated, edited or in a newer format.</summary>
    public static JobFile? Read(string path)
    {
        if (!File.Exists(path))
        {
            return null;
        }

        try
        {
            using var file = new PooledFile(path);
            return Parse(file.Bytes.TrimEnd("\r\n"u8));
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or JsonException)
        {
            return null;
        }
    }

    private static JobFile? Parse(ReadOnlySpan<byte> file)
    {
        if (file.Length <= HeadLength || file[^1] != '}')
        {
            return null;
        }

        ReadOnlySpan<byte> body = file[HeadLength..^1];
        string checksum = ChecksumOf(body);
        if (!file.StartsWith(Head(checksum)))
        {
            return null;
        }

        StoredJob? stored = JsonSerializer.Deserialize(body, StoredFormat.Packed.StoredJob);
        return stored is { FormatVersion: <= StoredFormat.Version } ? new(stored, checksum) : null;
    }

    private static string ChecksumOf(ReadOnlySpan<byte> body) => Convert.ToHexStringLower(SHA256.HashData(body));

    private static byte[] Head(string checksum) => Encoding.ASCII.GetBytes($"{{\"sha256\":\"{checksum}\",\"job\":");
}
