using System.Diagnostics;
using System.Reflection;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Plugins.Loading;

/// <summary>Puts an exception from a plugin's code into words.</summary>
internal static class Failures
{
    /// <summary>One line, which names the file and the line of a bug.</summary>
    public static string Explain(Exception exception) => Prose.OneLine(Unwrap(exception) switch
    {
        var known when IsDeliberate(known) => known.Message,
        FileNotFoundException { FileName: { } name } when name.Contains("Version=") => MissingAssembly(name),
        FileLoadException { FileName: { } name } => MissingAssembly(name),
        BadImageFormatException { FileName: { } name } => MissingAssembly(name),
        OutOfMemoryException => "it ran out of memory.",
        var bug => $"it threw {bug.GetType().Name}: {bug.Message.TrimEnd('.')}{Place(bug)}.",
    });

    /// <summary>Explains the exception, and prints the stack trace of a bug for the job's log.</summary>
    public static string Report(Exception exception)
    {
        Exception cause = Unwrap(exception);
        if (!IsDeliberate(cause) && cause is not OperationCanceledException)
        {
            Console.Error.WriteLine(cause);
        }

        return Explain(cause);
    }

    public static Exception Unwrap(Exception exception) => exception switch
    {
        ReflectionTypeLoadException { LoaderExceptions: [{ } first, ..] } => Unwrap(first),
        AggregateException { InnerException: { } inner } => Unwrap(inner),
        TargetInvocationException { InnerException: { } inner } => Unwrap(inner),
        TypeInitializationException { InnerException: { } inner } => Unwrap(inner),
        _ => exception,
    };

    /// <summary>Thrown on purpose, with a message that says it all.</summary>
    private static bool IsDeliberate(Exception exception) =>
        exception is PluginFaultException or InputException or DeclinedException or FlowDivergedException;

    private static string MissingAssembly(string fullName) =>
        AssemblyInspection.MissingDependency(fullName.Split(',')[0]);

    private static string Place(Exception exception)
    {
        StackFrame[] frames = new StackTrace(exception, fNeedFileInfo: true).GetFrames();
        StackFrame? innermost = Array.Find(frames, frame => frame.GetFileName() is not null);
        if (innermost is null)
        {
            return "";
        }

        return $" ({Path.GetFileName(innermost.GetFileName())}:{innermost.GetFileLineNumber()})";
    }
}
