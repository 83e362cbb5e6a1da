using System.Text;
using System.Text.Json;
using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Studies;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Store;

/// <summary>A <see cref="RunRecord"/> on disk.</summary>
internal static class RecordJson
{
    public static void Write(string path, RunRecord record) =>
        AtomicFile.Write(path, JsonSerializer.SerializeToUtf8Bytes(record, StoredFormat.Indented.RunRecord));

    public static RunRecord Read(string path)
    {
        try
        {
            string text = TextFile.Read(path, maxMegabytes: 1000);
            RunRecord? record = JsonSerializer.Deserialize(text, StoredFormat.Indented.RunRecord);
            return record is not null && HoldsTogether(record)
                ? record
                : throw new JsonException("its parts do not fit together");
        }
        catch (Exception e) when (e is JsonException or ArgumentException or NullReferenceException)
        {
            throw new InputException(
                $"{path} is damaged: {e.Message.Split(" Path:")[0].TrimEnd('.')}. "
                + "Run the study again into this folder: its finished jobs are reused.");
        }
    }

    /// <summary>Null for a file that is absent or damaged.</summary>
    public static RunRecord? TryRead(string path)
    {
        try
        {
            return File.Exists(path) ? Read(path) : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>Reads no further than the version, so that it is found where the rest is damaged or unknown.</summary>
    public static long? FormatVersion(string path)
    {
        if (!File.Exists(path))
        {
            return null;
        }

        try
        {
            var json = new Utf8JsonReader(Encoding.UTF8.GetBytes(File.ReadAllText(path)));
            while (json.Read())
            {
                bool atTopKey = json is { CurrentDepth: 1, TokenType: JsonTokenType.PropertyName };
                if (atTopKey && json.ValueTextEquals("formatVersion") && json.Read())
                {
                    return json.GetInt64();
                }
            }

            return null;
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException or FormatException)
        {
            return null;
        }
    }

    private static bool HoldsTogether(RunRecord record)
    {
        Study study = record.Study;
        var profiles = record.Profiles.Select(ofFigure => ofFigure.Length);
        return study is { Benchmarks.Length: > 0, Cases.Length: > 0 }
            && study.Methods.All(method => method is not null)
            && Within(study.Benchmarks, study.Methods.Length)
            && study.Cases.All(entry => Within(entry.Methods, study.Methods.Length) && IsWhole(entry.Grid))
            && (study.Audit is not { } audit || Fits(audit, study))
            && study.Optimization?.HoldsTogether(study.Cases.Length) != false
            && study.Figures.All(figure => Fits(figure, study))
            && study.Figures.Select(figure => figure.Regulators.Length).SequenceEqual(profiles);
    }

    private static bool Fits(Audit audit, Study study) =>
        Within([audit.Method], study.Methods.Length) && Within(audit.Cases, study.Cases.Length);

    private static bool Fits(StudyFigure figure, Study study) =>
        Within(figure.Methods, study.Methods.Length)
        && Within(figure.Cases, study.Cases.Length)
        && figure.Labels.Length == figure.Methods.Length + figure.Regulators.Length;

    private static bool IsWhole(GridSpec grid) =>
        grid is { Step: > 0, Count: > 0 and <= StudyLimits.GridPoints } || grid.Count == grid.Create().Count;

    private static bool Within(int[] indices, int count) => indices.All(index => index >= 0 && index < count);
}
