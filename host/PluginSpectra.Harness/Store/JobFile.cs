using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using PluginSpectra.Harness.Jobs;

namespace PluginSpectra.Harness.Store;

/// <summary>A job on disk: <c>{"sha256":"…","job":{…}}</c>, where the checksum covers the job's bytes.</summary>
internal sealed record JobFile(StoredJob Stored, string Checksum)
{
    // A flush was measured at 0.3 to 2.4 ms, so it adds a few per cent at most to a longer job.
    private const double CheapSeconds = 0.1;

    private static readonly int HeadLength = Head(ChecksumOf([])).Length;

    private static ReadOnlySpan<byte> Foot => "}\n"u8;

    public static void Write(string path, StoredJob stored)
    {
        // One buffer with room for the head, since a stochastic job has megabytes, and fresh memory is slow.
        var file = new MemoryStream(UsualSize(stored.Outcome.Spectrum)) { Position = HeadLength };
        JsonSerializer.Serialize(file, stored, StoredFormat.Packed.StoredJob);
        file.Write(Foot);
        Span<byte> bytes = file.GetBuffer().AsSpan(0, (int)file.Length);
        Head(ChecksumOf(bytes[HeadLength..^Foot.Length])).CopyTo(bytes);
        AtomicFile.Write(path, bytes, cheap: stored is { Reusable: true, Outcome.Seconds: < CheapSeconds });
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

    private static int UsualSize(SpectrumData? spectrum)
    {
        // A double takes under 11 letters of base64. The rest is a round figure.
        const int PerNumber = 11, Rest = 1 << 13;
        int columns = (spectrum?.Error is null ? 1 : 2) + (spectrum?.Batches.Length ?? 0);
        return (int)Math.Min(Rest + (long)PerNumber * columns * (spectrum?.Rho.Length ?? 0), Array.MaxLength);
    }

    private static string ChecksumOf(ReadOnlySpan<byte> body) => Convert.ToHexStringLower(SHA256.HashData(body));

    private static byte[] Head(string checksum) => Encoding.ASCII.GetBytes($"{{\"sha256\":\"{checksum}\",\"job\":");
}
