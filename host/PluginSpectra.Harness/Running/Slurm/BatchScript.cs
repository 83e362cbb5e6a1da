using PluginSpectra.Harness.Text;
using PluginSpectra.Harness.Workers;

namespace PluginSpectra.Harness.Running.Slurm;

/// <summary>The script that every task of an array runs. Whatever of the user's text it holds is quoted.</summary>
internal static class BatchScript
{
    // These choose programs and libraries, so they hold even where an option or the site keeps sbatch from exporting
    // them. The rest of the environment may have secrets, and is never written down.
    private static readonly string[] SearchPaths =
    [
        "PATH", "LD_LIBRARY_PATH", "DOTNET_ROOT", "DOTNET_ROOT_X64", "DOTNET_ROOT_ARM64",
        "PYTHONHOME", "PYTHONPATH", "PYENV_VERSION", "VIRTUAL_ENV", "CONDA_PREFIX",
        "JULIA_DEPOT_PATH", "JULIA_LOAD_PATH", "JULIA_PROJECT", "R_LIBS", "R_LIBS_USER",
    ];

    public static string Text(string submission, IEnumerable<string> sbatchOptions)
    {
        var exports =
            from name in SearchPaths.Except(sbatchOptions.SelectMany(Assigned))
            let value = Environment.GetEnvironmentVariable(name)
            where value is not null
            select $"export {name}={Prose.ShellWord(value)}";
        string tool = string.Join(' ', Executables.Self.Select(Prose.ShellWord));
        return $"""
            #!/bin/sh
            place={Prose.ShellWord(submission)}
            task=$SLURM_ARRAY_TASK_ID
            {string.Join('\n', exports)}
            exec {tool} {SlurmTask.Verb} "$place" "$task" >> "$place/task-$task.log" 2>&1

            """;
    }

    /// <summary>What sbatch gets before the user's options, which can override it, as the environment cannot.</summary>
    public static string[] Defaults(string submission)
    {
        // Slurm's own messages go to the same log, unless Slurm would read the folder's path as a pattern.
        bool isPattern = submission.AsSpan().ContainsAny('%', '\\');
        string[] log = isPattern ? ["--output=/dev/null"] : ["--output=task-%a.log", "--open-mode=append"];
        return ["--export=ALL", .. log];
    }

    /// <summary>The variables that an option such as --export=ALL,PATH=/bin gives a value of its own.</summary>
    private static IEnumerable<string> Assigned(string option) => option.Split('=', 2) is ["--export", var list]
        ? list.Split(',').Where(entry => entry.Contains('=')).Select(entry => entry.Split('=')[0])
        : [];
}
