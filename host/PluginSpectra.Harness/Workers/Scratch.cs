using System.Diagnostics;

namespace PluginSpectra.Harness.Workers;

/// <summary>Private temporary folders, which a process finds in the place of the system's.</summary>
internal static class Scratch
{
    /// <summary>Null where the system's temporary folder cannot be written, so that nothing is shared either.</summary>
    public static string? Give(ProcessStartInfo start)
    {
        try
        {
            string folder = Directory.CreateTempSubdirectory("job-").FullName;
            start.Environment["TMPDIR"] = start.Environment["TMP"] = start.Environment["TEMP"] = folder;
            return folder;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>Removes links, and not what they point to.</summary>
    public static void Delete(string? folder)
    {
        try
        {
            if (Directory.Exists(folder))
            {
                Directory.Delete(folder, recursive: true);
            }
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // A child is still writing there. The name is never used again.
        }
    }
}
