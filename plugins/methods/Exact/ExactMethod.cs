using PluginSpectra.Contracts;
using PluginSpectra.Toolkit.Matrices;
using PluginSpectra.Toolkit.Numerics;
using static System.FormattableString;

namespace PluginSpectra.Methods.Exact;

/// <summary>The paper's benchmark: the transitions of the closed oscillator, each broadened by the bath's γ.</summary>
public sealed class ExactMethod : IMethod
{
    // Round limits: the basis, the rounding error that is still answered, and the table's length and least weight.
    private const int MaxStates = 20_000;
    private const double MaxRoundingError = 0.01;
    private const int MaxTableLines = 2000;
    private const double LeastTableWeight = 1e-12;

    // Empirical margins of the first basis: in energy, in units of T and of the frequency, and then in states.
    private const double ExtraTemperatures = 5, ExtraQuanta = 6, StatesFactor = 1.05;
    private const int ExtraStates = 24;

    /// <summary>The ratio of γ to the main frequency from which constant broadening gets a warning.</summary>
    private const double StrongDamping = 0.2;

    public string Name => "exact";

    public string Description => "Exact diagonalization, with the same Ohmic width for every line";

    public IReadOnlyList<OptionDefinition> Options { get; } =
    [
        OptionDefinition.Number("tolerance", 1e-7, "the l1 error at which the basis stops growing")
            with { Minimum = 1e-10, Maximum = 0.1 },
        OptionDefinition.WholeNumber("states", null, "the number of oscillator states in the basis")
            with { Minimum = 8, Maximum = MaxStates },
        BasisSize.Check,
    ];

    public Spectrum Compute(SpectrumRequest request)
    {
        var units = NaturalUnits.Quantum(request.Oscillator, harmonicTemperature: 0);
        Oscillator oscillator = units.Oscillator;
        double tolerance = request.Options.Number("tolerance");
        var (spectrum, error) = Converge(oscillator, tolerance, request);

        List<string> warnings = error is null ? [BasisSize.Unchecked] : [];
        if (error > tolerance)
        {
            warnings.Add(error > 2 * spectrum.RoundingError
                ? Invariant($"{spectrum.Size} states leave an error of about {error:G2}, ")
                    + Invariant($"above the tolerance of {tolerance:G2}; raise 'states' or leave it unset.")
                : Invariant($"rounding leaves an error of up to {error:G2} in lines this narrow, ")
                    + Invariant($"above the tolerance of {tolerance:G2}."));
        }

        if (oscillator.Lambda > 0 && spectrum.LiesBelow(oscillator.Gamma / StrongDamping))
        {
            double damping = oscillator.Gamma / spectrum.MainFrequency;
            warnings.Add(
                Invariant($"γ is {damping:G2} times the main frequency, ")
                + "and one width for all lines holds only for weak damping; use 'heom' as the benchmark.");
        }

        var broadening = new Broadening(spectrum.Lines, oscillator.Gamma);
        double[] rho = units.Sample(request.Grid, broadening.Rho, request.Cancellation);
        request.Progress?.Report(1);
        Dictionary<string, double> diagnostics = new()
        {
            ["states"] = spectrum.Size,
            ["lines"] = spectrum.Lines.Count,
            ["ground-energy"] = spectrum.GroundEnergy * units.Energy,
        };
        if (error is { } estimate)
        {
            diagnostics["error-estimate"] = estimate;
        }

        Table transitions = Transitions(spectrum.Lines, units.Energy);
        return new Spectrum(rho) { Warnings = warnings, Diagnostics = diagnostics, Tables = [transitions] };
    }

    private static (LineSpectrum Spectrum, double? Error) Converge(
        Oscillator oscillator, double tolerance, SpectrumRequest request)
    {
        LineSpectrum Solve(int size) => new(oscillator, size, tolerance, request.Cancellation);
        static int Grown(int size) => size + size / 8 + 8;

        if (request.Options.WholeNumberOrAuto("states") is int states)
        {
            LineSpectrum chosen = Solve(states);
            if (chosen.Lines.Count == 0)
            {
                throw new DeclinedException(
                    Invariant($"{states} states hold no transition of this case; raise 'states' or leave it unset."));
            }

            if (!request.Options.Flag(BasisSize.Check.Name))
            {
                return (chosen, null);
            }

            // The larger basis has an error too, which the factor covers as long as it is at most half as large.
            LineSpectrum larger = Solve(states + states / 3 + 16);
            return (chosen, 2 * larger.DistanceTo(chosen) + chosen.RoundingError);
        }

        LineSpectrum? coarse = null;
        int first = FirstSize(oscillator, tolerance);

        // The first basis is of use only if a second one fits, to compare it with.
        for (int size = first; Math.Max(size, Grown(first)) <= MaxStates; size = Grown(size))
        {
            LineSpectrum fine = Solve(size);
            if (fine.RoundingError > MaxRoundingError)
            {
                throw new DeclinedException("the lines are narrower than rounding can place them; raise γ.");
            }

            double distance = coarse is null ? double.PositiveInfinity : fine.DistanceTo(coarse);
            if (distance <= Math.Max(tolerance - fine.RoundingError, fine.RoundingError))
            {
                return (fine, distance + fine.RoundingError);
            }

            coarse = fine;
            request.Progress?.Report(0.5);
        }

        throw new DeclinedException(
            Invariant($"this case needs more than {MaxStates} basis states; ")
            + "so many levels behave classically, so use 'kramers'.");
    }

    /// <summary>Holds the levels whose population exceeds the tolerance, and those that they reach.</summary>
    private static int FirstSize(Oscillator oscillator, double tolerance)
    {
        var well = new Well(oscillator);
        double populated = oscillator.Temperature * (ExtraTemperatures - Math.Log(tolerance));
        double size = well.BasisFor(populated + ExtraQuanta * Math.Sqrt(1 + well.Curvature)).Size;
        return size < MaxStates ? (int)(StatesFactor * size) + ExtraStates : MaxStates;
    }

    private static Table Transitions(List<Line> lines, double energy)
    {
        double tooFaint = LeastTableWeight;
        if (lines.Count > MaxTableLines)
        {
            double[] weights = Arrays.Tabulate(lines.Count, i => lines[i].Weight);
            Array.Sort(weights);
            tooFaint = Math.Max(weights[^(MaxTableLines + 1)], tooFaint);
        }

        double[] Row(Line line) => [line.N, line.M, line.Frequency * energy, line.Weight];
        List<double[]> rows = lines.FindAll(line => line.Weight > tooFaint).ConvertAll(Row);
        return new Table(Table.Transitions, ["n", "m", "frequency", "weight"], [.. rows]);
    }
}
