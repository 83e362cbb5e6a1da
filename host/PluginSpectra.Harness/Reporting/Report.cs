using System.Text.Json.Nodes;
using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Reporting.Documents;
using PluginSpectra.Harness.Reporting.Figures;
using PluginSpectra.Harness.Scoring;
using PluginSpectra.Harness.Store;
using PluginSpectra.Harness.Studies;

namespace PluginSpectra.Harness.Reporting;

/// <summary>What is kept of a case once its spectra are out of memory. A large study draws only some of its cases.</summary>
internal sealed record CaseReport(
    Oscillator Oscillator, Assessment Assessment, IReadOnlyDictionary<int, JobSummary> Jobs, Figure? Spectra, IReadOnlyList<Figure> RegulatorFigures, JsonObject? Explorer);

/// <summary>Everything that the sections of a report draw on.</summary>
internal sealed record Report(RunRecord Record, IReadOnlyList<CaseReport> Cases, IReadOnlyList<Figure> StudyFigures)
{
    public Study Study => Record.Study;

    public string Label(int method) => Study.Methods[method].Label;

    public Cell Method(int method) => new(Label(method), Colour: Style.Of(Study, method).Colour);

    /// <summary>Each job once.</summary>
    public IEnumerable<(CaseReport Case, int Method, JobSummary Job)> Jobs() =>
        Cases.SelectMany(entry => entry.Jobs.Select(pair => (Case: entry, Method: pair.Key, Job: pair.Value))).DistinctBy(entry => entry.Job.Key);

    public int Count(JobStatus status) => Jobs().Count(entry => entry.Job.Status == status);
}
