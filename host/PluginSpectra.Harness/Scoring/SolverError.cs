using PluginSpectra.Harness.Jobs;

namespace PluginSpectra.Harness.Scoring;

/// <summary>
/// What the solvers' own errors do to the scores. A solver states only the size of its error, in l1,
/// so the spectrum is distorted by that much, in the shapes that move the scores most.
/// </summary>
internal sealed class SolverError
{
    public const string Diagnostic = SpectrumData.ErrorEstimate;

    private readonly Dictionary<Score, double>[] ofSpectrum;
    private readonly Dictionary<Score, double>[] ofBenchmark;

    public SolverError(double[] omega, SpectrumData spectrum, SpectrumData benchmark, double gamma)
    {
        Dictionary<Score, double> Scores(double[] rho, double[] reference) =>
            new Comparison(omega, rho, reference, gamma).Scores();

        bool itself = ReferenceEquals(spectrum, benchmark);
        ofSpectrum = Array.ConvertAll(
            Distorted(omega, spectrum, benchmark), rho => Scores(rho, itself ? rho : benchmark.Rho));
        ofBenchmark = itself ? [] : [.. Distorted(omega, benchmark, spectrum).Select(rho => Scores(spectrum.Rho, rho))];
    }

    public double Of(Score score, double value)
    {
        double Largest(Dictionary<Score, double>[] distorted) =>
            distorted.Select(scores => Math.Abs(scores.GetValueOrDefault(score, value) - value)).Append(0).Max();

        return double.Hypot(Largest(ofSpectrum), score.IsDistance ? Largest(ofBenchmark) : 0);
    }

    private static double[][] Distorted(double[] omega, SpectrumData spectrum, SpectrumData other)
    {
        // An l1 above 1 already says that nothing is known.
        double size = Math.Min(spectrum.Diagnostics.GetValueOrDefault(Diagnostic), 1);
        if (!(size > Estimate.Rounding))
        {
            return [];
        }

        double[] Raised(Func<int, bool> where)
        {
            double[] raised = new double[omega.Length];
            for (int i = 0; i < raised.Length; i++)
            {
                raised[i] = spectrum.Rho[i] * (where(i) ? 1 + size : 1 - size);
            }

            return raised;
        }

        // Away from the other spectrum moves the distances. Towards the top quarter moves the centre and the width.
        double upperQuartile = Density.Of(omega, spectrum.Rho).Quantile(0.75) ?? 0;
        return [Raised(i => spectrum.Rho[i] >= other.Rho[i]), Raised(i => omega[i] > upperQuartile)];
    }
}
