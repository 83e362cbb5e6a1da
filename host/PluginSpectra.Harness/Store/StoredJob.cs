using System.Text.Json.Serialization;
using PluginSpectra.Harness.Jobs;

namespace PluginSpectra.Harness.Store;

/// <summary>What the store holds of a job.</summary>
/// <param name="FormatVersion">The version of <see cref="StoredFormat"/> that wrote it.</param>
/// <param name="Identity">The text that the key is the hash of.</param>
/// <param name="Reusable">False for a failure, and where a plugin changed under the run.</param>
/// <param name="Cores">Zero where no method ran: for data from a file, and for a job that is lost or still due.</param>
/// <param name="Machine">Where it was written.</param>
/// <param name="Outcome">The spectrum, or why there is none.</param>
/// <param name="Replaces">The checksum of the result that a run with --no-cache set out to replace.</param>
internal sealed record StoredJob(
    int FormatVersion,
    string Identity,
    bool Reusable,
    int Cores,
    string Machine,
    Outcome Outcome,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Replaces = null);
