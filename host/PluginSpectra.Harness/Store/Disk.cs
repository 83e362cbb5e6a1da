using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace PluginSpectra.Harness.Store;

/// <summary>
/// Learns whether written bytes have arrived. NFS reports a full quota only to fsync or close, and on Unix .NET 10.0
/// drops the errors of both, even in <see cref="FileStream.Flush(bool)"/>.
/// </summary>
internal static class Disk
{
    private const int Interrupted = 4;

    // EINVAL, ENOSYS and ENOTSUP: the file system has no way to flush.
    private static readonly int[] CannotFlush = OperatingSystem.IsLinux() ? [22, 38, 95] : [22, 78, 45];

    // Looked up in the whole process, so that a preloaded I/O library that takes .NET's writes takes this call too.
    private static readonly Lazy<Fsync> SystemFlush = new(() => Marshal.GetDelegateForFunctionPointer<Fsync>(
        NativeLibrary.GetExport(NativeLibrary.GetMainProgramHandle(), "fsync")));

    [UnmanagedFunctionPointer(CallingConvention.Cdecl, SetLastError = true)]
    private delegate int Fsync(int descriptor);

    public static void Flush(SafeFileHandle file)
    {
        if (OperatingSystem.IsWindows())
        {
            RandomAccess.FlushToDisk(file);
            return;
        }

        int error;
        do
        {
            error = SystemFlush.Value((int)file.DangerousGetHandle()) == 0 ? 0 : Marshal.GetLastPInvokeError();
        }
        while (error == Interrupted);

        if (error != 0 && !CannotFlush.Contains(error))
        {
            throw new IOException(Marshal.GetPInvokeErrorMessage(error));
        }
    }
}
