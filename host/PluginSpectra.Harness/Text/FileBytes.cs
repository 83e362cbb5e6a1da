using System.Buffers.Binary;
using System.IO.Compression;

namespace PluginSpectra.Harness.Text;

/// <summary>The bytes of users' files, up to a limit.</summary>
internal static class FileBytes
{
    public const string StandardInput = "-";

    public static ArraySegment<byte> Of(string path, int maxMegabytes)
    {
        if (!File.Exists(path))
        {
            string cause = Directory.Exists(path) ? "this is a folder. Name a file." : "there is no such file.";
            throw new InputException($"{path}: {cause}");
        }

        Stream Open() => new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        return Drain(Open, path, maxMegabytes);
    }

    /// <summary>The same for a file that may be standard input, or gzip. The limit holds after unpacking too.</summary>
    public static ArraySegment<byte> OfData(string path, string name, int maxMegabytes)
    {
        ArraySegment<byte> bytes =
            path == StandardInput ? Drain(Console.OpenStandardInput, name, maxMegabytes) : Of(path, maxMegabytes);
        return bytes.AsSpan() switch
        {
            [0x1F, 0x8B, ..] => Unpacked(bytes, name, maxMegabytes),
            [(byte)'P', (byte)'K', 3, 4, ..] => throw new InputException(
                $"{name}: this is a zip archive, such as .npz or .xlsx. Save one table as plain text or as .npy."),
            _ => bytes,
        };
    }

    private static ArraySegment<byte> Unpacked(ArraySegment<byte> packed, string name, int maxMegabytes)
    {
        Stream Open() => new GZipStream(new MemoryStream(packed.Array!, 0, packed.Count), CompressionMode.Decompress);
        ArraySegment<byte> bytes = Drain(Open, $"{name}, unpacked", maxMegabytes);

        // GZipStream stops in silence where a file is cut short. A whole one ends with the length of its last member.
        const int Frame = 18;
        uint last = packed.Count < Frame ? uint.MaxValue : BinaryPrimitives.ReadUInt32LittleEndian(packed[^4..]);
        bool hasSeveralMembers = packed.AsSpan(1).IndexOf([(byte)0x1F, (byte)0x8B, (byte)8]) >= 0;
        return last == bytes.Count || (last < bytes.Count && hasSeveralMembers)
            ? bytes
            : throw new InputException($"{name}: this gzip file is cut short. Copy or pack it again.");
    }

    private static ArraySegment<byte> Drain(Func<Stream> open, string name, int maxMegabytes)
    {
        try
        {
            using Stream file = open();
            long limit = (long)maxMegabytes * TextFile.Megabyte;
            long stated = file.CanSeek ? file.Length : 0;
            using var bytes = new MemoryStream((int)Math.Min(stated, limit));
            byte[] buffer = new byte[1 << 16];

            // A pipe states no length, so the limit also holds while reading.
            while (Math.Max(stated, bytes.Length) <= limit)
            {
                int count = file.Read(buffer);
                if (count == 0)
                {
                    return new(bytes.GetBuffer(), 0, (int)bytes.Length);
                }

                bytes.Write(buffer, 0, count);
            }

            throw new InputException($"{name}: the file is larger than the limit of {maxMegabytes} MB.");
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or InvalidDataException)
        {
            throw new InputException($"{name}: cannot be read: {e.Message}");
        }
    }
}
