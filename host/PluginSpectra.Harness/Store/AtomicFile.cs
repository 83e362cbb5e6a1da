using System.Text;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Store;

/// <summary>Writes a file whole or not at all, so that neither a reader nor a crash can meet half of it.</summary>
internal static class AtomicFile
{
    public static void Write(string path, string text) => Write(path, Encoding.UTF8.GetBytes(text));

    /// <summary>Leaves a file alone that holds these bytes already.</summary>
    public static void Write(string path, ReadOnlySpan<byte> bytes)
    {
        string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        string partial = Path.Combine(folder, $".{Guid.NewGuid():N}.partial");
        try
        {
            if (new FileInfo(path) is { Exists: true } old && old.Length == bytes.Length && bytes.SequenceEqual(File.ReadAllBytes(path)))
            {
                return;
            }

            Directory.CreateDirectory(folder);
            try
            {
                File.WriteAllBytes(partial, bytes);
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
            throw new InputException($"cannot write '{path}': {cause}. Finished jobs are kept: mend that and run again, or choose another --out.");
        }
    }
}
