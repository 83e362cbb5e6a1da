using System.Text;
using Microsoft.Win32.SafeHandles;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Store;

/// <summary>Writes a file whole or not at all, so that neither a reader nor a crash can meet half of it.</summary>
internal static class AtomicFile
{
    public static void Write(string path, string text) => Write(path, Encoding.UTF8.GetBytes(text));

    /// <summary>
    /// Leaves a file alone that holds these bytes already. A <paramref name="cheap"/> file is quickly made again,
    /// and so is flushed only where it replaces one.
    /// </summary>
    public static void Write(string path, ReadOnlySpan<byte> bytes, bool cheap = false)
    {
        string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        string partial = PartialIn(folder);
        try
        {
            var old = new FileInfo(path);
            if (old.Exists && old.Length == bytes.Length && Holds(path, bytes))
            {
                return;
            }

            Directory.CreateDirectory(folder);
            try
            {
                WriteNew(partial, bytes, flush: old.Exists || !cheap);
                File.Move(partial, path, overwrite: true);
            }
            catch when (File.Exists(partial))
            {
                File.Delete(partial);
                throw;
            }
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            string cause = e.Message.Replace($" : '{partial}'", "").Replace(partial, path).TrimEnd('.');
            throw new InputException(
                $"cannot write '{path}': {cause}. "
                + "Finished jobs are kept: mend that and run again, or choose another --out.");
        }
    }

    /// <summary>A hidden name that no other writer has.</summary>
    public static string PartialIn(string folder) => Path.Combine(folder, $".{Guid.NewGuid():N}.partial");

    private static bool Holds(string path, ReadOnlySpan<byte> bytes)
    {
        using var file = new PooledFile(path);
        return bytes.SequenceEqual(file.Bytes);
    }

    private static void WriteNew(string path, ReadOnlySpan<byte> bytes, bool flush)
    {
        using SafeFileHandle file = File.OpenHandle(path, FileMode.CreateNew, FileAccess.Write);
        RandomAccess.Write(file, bytes, fileOffset: 0);
        if (flush)
        {
            Disk.Flush(file);
        }
    }
}
