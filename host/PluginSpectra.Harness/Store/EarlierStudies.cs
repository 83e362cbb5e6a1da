using System.Security.Cryptography;
using System.Text.Json;
using PluginSpectra.Harness.Studies;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Store;

/// <summary>
/// The records that later studies have displaced from results.json, as ID.json. Without its record, a study's jobs
/// can be found only by the very builds that computed them.
/// </summary>
internal sealed class EarlierStudies(string folder)
{
    private const int IdBytes = 6;

    /// <summary>The same for each run of a study with the same builds.</summary>
    public static string IdOf(Study study)
    {
        byte[] json = JsonSerializer.SerializeToUtf8Bytes(study, StoredFormat.Indented.Study);
        return Convert.ToHexStringLower(SHA256.HashData(json), 0, IdBytes);
    }

    public void Keep(RunRecord record) => RecordJson.Write(PathOf(IdOf(record.Study)), record with { Jobs = [] });

    /// <summary>The last one displaced comes first. Each is read only when it is reached.</summary>
    public IEnumerable<(string Id, RunRecord Record)> All() =>
        from id in Ids()
        let record = RecordJson.TryRead(PathOf(id))
        where record is not null
        select (id, record);

    public string? LastBefore(Study current) => Ids().Except([IdOf(current)]).FirstOrDefault();

    public RunRecord Get(string id) => Ids().FirstOrDefault(known => Names.Same(known, id)) is { } found
        ? RecordJson.Read(PathOf(found))
        : throw new InputException($"there is no earlier study '{Prose.OneLine(id)}' here. --studies lists them.");

    private string PathOf(string id) => Path.Combine(folder, $"{id}.json");

    private IEnumerable<string> Ids() => (Directory.Exists(folder) ? Directory.GetFiles(folder, "*.json") : [])
        .OrderByDescending(File.GetLastWriteTimeUtc)
        .Select(path => Path.GetFileNameWithoutExtension(path));
}
