using PluginSpectra.Harness.Import;
using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Model;
using PluginSpectra.Harness.Plugins;
using PluginSpectra.Harness.Text;

namespace PluginSpectra.Harness.Studies;

/// <summary>
/// The study of `score`. Nothing is interpolated: each set of frequencies is a case of its own,
/// with the files that have it, and the methods and benchmarks computed on it. Correlators get the grid of `compare`.
/// </summary>
internal sealed class ScoredFiles(StudyOverrides given, SpecResolver resolver, Action<string> announce)
{
    /// <summary>A round share of the spacing: above what printing does to ω, and far below what a score sees.</summary>
    private const double SameFrequency = 1e-4;

    private readonly Oscillator oscillator = given.Cases.Cases().Single();
    private readonly List<List<ImportedSpectrum>> byGrid = [];
    private readonly List<string> notes = [];

    public void Read(IReadOnlyList<string> paths, ReadingOrder order, double scale)
    {
        StudyLimits.Require(paths.Count, StudyLimits.Methods, "files", "Score fewer at once.");
        string[] distinct = [.. paths.DistinctBy(path => path is "" ? path : Path.GetFullPath(path))];
        string[] names = Array.ConvertAll(distinct, SpectrumFile.NameOf);
        foreach (var (path, name) in distinct.Zip(names))
        {
            var file = SpectrumFile.Read(path, order, Note);
            string label = ImportedSpectrum.Label(name, names, resolver.Catalog);
            Add(ImportedSpectrum.From(name, label, file, scale, oscillator, UsualGrid));
            RequirePoints(computed: 0);
        }

        if (order.Quantity is { Kind: not null } correlator)
        {
            string errors = byGrid[0].Exists(file => file.Outcome.Spectrum!.Error is not null)
                ? " The errors at different times count as independent."
                : "";
            Note($"The {correlator} correlator is transformed to ρ on {UsualGrid()}, with no window.{errors}");
        }

        if (scale != 1)
        {
            Note($"The values are multiplied by {ScaleFactor.Text(scale)}, as --scale asks.");
        }
    }

    /// <summary>The study of the files beside these methods, and the jobs that the files stand for.</summary>
    public (Study Study, (Job, Outcome)[] Imported) Beside(PluginSetting[] methods)
    {
        PluginSetting[] files = [.. byGrid.SelectMany(alike => alike).Select(file => file.Method)];
        string title = $"{Prose.List(files.Select(file => file.Label))}, scored";

        // The builder gathers the methods. Its one case is replaced below, so any grid will do.
        Study study = StudyBuilder.Comparison(
            title, [.. files, .. methods], given with { Audit = Audit.None }, resolver, new(Count: 1, Step: 1));

        int[] computed = Array.FindAll(study.Cases[0].Methods, index => ImportedData.Of(study.Methods[index]) is null);
        RequirePoints(computed.Union(study.Benchmarks).Count());
        int IndexOf(ImportedSpectrum file) => Array.FindIndex(study.Methods, known => known.Label == file.Method.Label);
        StudyCase CaseOf(List<ImportedSpectrum> alike) =>
            new(oscillator, alike[0].Grid, [.. alike.Select(IndexOf), .. computed]);
        StudyCase[] cases = [.. byGrid.Select(CaseOf)];

        study = Audit.AddTo(study with { Cases = cases, Notes = [.. notes] }, given.Audit, resolver);
        var imported = from pair in byGrid.Zip(cases)
                       from file in pair.First
                       select (study.Job(pair.Second, IndexOf(file)), file.Outcome);
        return (study, [.. imported]);
    }

    private static bool AreAlike(GridSpec first, GridSpec second)
    {
        if (first.Frequencies is not { } one || second.Frequencies is not { } other)
        {
            return first == second;
        }

        double Spacing(int i) => i == 0 ? Math.Min(one[0], one[1] - one[0]) : one[i] - one[i - 1];
        return one.Length == other.Length
            && Enumerable.Range(0, one.Length).All(i => Math.Abs(one[i] - other[i]) <= SameFrequency * Spacing(i));
    }

    private GridSpec UsualGrid() => given.Grid.ForScoring(oscillator, StudyBuilder.MostHalvings);

    private void Add(ImportedSpectrum file)
    {
        if (byGrid.Find(alike => AreAlike(alike[0].Grid, file.Grid)) is not { } alike)
        {
            byGrid.Add([file]);
            return;
        }

        if (alike[0].Grid.Identity() != file.Grid.Identity())
        {
            Note($"{file.Method.Label}: its frequencies are taken to be those of {alike[0].Method.Label}, "
                + "from which they differ only by rounding.");
        }

        alike.Add(file);
    }

    private void RequirePoints(int computed) => StudyLimits.Require(
        byGrid.Sum(alike => (double)alike[0].Grid.Count * (alike.Count + computed)),
        StudyLimits.TotalPoints,
        "frequencies over all jobs",
        "Score fewer files or methods at once.");

    private void Note(string note)
    {
        notes.Add(Prose.OneLine(note));
        announce(note);
    }
}
