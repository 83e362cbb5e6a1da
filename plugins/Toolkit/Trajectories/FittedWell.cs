using System.Runtime.CompilerServices;
using MathNet.Numerics;
using PluginSpectra.Contracts;
using PluginSpectra.Toolkit.Numerics;
using static System.Numerics.Vector;
using Wide = System.Numerics.Vector<double>;

namespace PluginSpectra.Toolkit.Trajectories;

/// <summary>
/// The well of any force, as x times one polynomial in x² over all that a trajectory visits. The joints of a table
/// would add a false tail to the spectrum. x is in units of √T.
/// </summary>
internal sealed class FittedWell : ThermalWell
{
    // Round limits on the fit: its error against the typical force, and its nodes.
    private const double Accuracy = 1e-7;
    private const int MostNodes = 256;

    // A round number of steps across the well, for its thermal averages.
    private const int Steps = 1024;

    private readonly ChebyshevSeries stiffness;

    // The series' argument is slope·x² + intercept.
    private readonly double slope, intercept;

    public FittedWell(ForcePotential potential, double temperature)
    {
        double unit = Math.Sqrt(temperature);
        double Turning(double energy, int direction) => potential.TurningPoint(energy * temperature, direction) / unit;
        double inner = Turning(HighestEnergy, -1), outer = Turning(HighestEnergy, 1);
        Minimum = potential.Bottom.Position / unit;
        Barrier = potential.Barrier / temperature;

        slope = 2 / ((outer - inner) * (outer + inner));
        intercept = -1 - slope * inner * inner;
        double Position(double t) => unit * Math.Sqrt((t - intercept) / slope);
        double Stiffness(double t) => -potential.Force(Position(t)) / Position(t);
        double typical = HighestEnergy / (outer - inner) / outer;
        stiffness = ChebyshevSeries.Fit(Stiffness, Accuracy * typical, MostNodes)
            ?? throw new DeclinedException(
                "the force changes too abruptly across the thermal range of x to be sampled: raise the temperature.");

        // V″ by differences on the points of the trapezoid rule, which converges fast for a weight that dies out.
        double step = (outer - inner) / Steps;
        double[] x = Generate.LinearSpaced(Steps + 1, inner, outer), weights = Weights(x, step);
        double Second(double at) => (Force(at - step / 2) - Force(at + step / 2)) / step;
        double Mean(Func<double, double> f) => Kernels.Dot(weights, Array.ConvertAll(x, at => f(at))) / weights.Sum();
        MeanSquare = Mean(at => at * at);
        Curvature = Mean(Second);
        CurvatureSpread = Math.Sqrt(Mean(at => Math.Pow(Second(at) - Curvature, 2)));

        double rare = Turning(RareEnergy, 1), rareInner = Turning(RareEnergy, -1);
        FastFrequency = Math.Sqrt(x.Where(at => at >= rareInner && at <= rare).Max(at => Math.Abs(Second(at))));

        // A quartic barrier of this height has the second of these curvatures. The fit need not reach the top.
        double sharpest = Minimum > 0 ? Math.Max(-x[..^1].Min(Second), 4 * Barrier / (Minimum * Minimum)) : 0;
        BarrierFrequency = Math.Sqrt(sharpest);
    }

    public override ITrajectories Start(KickedOscillator oscillator) => new FittedTrajectories(this, oscillator);

    /// <summary>−V′(x). Beyond the fit, where no trajectory should go, it continues in proportion to x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Wide Force(Wide x)
    {
        Wide t = MultiplyAddEstimate(slope * x, x, Create(intercept));
        return -x * stiffness.At(MaxNative(MinNative(t, Wide.One), -Wide.One));
    }

    private double Force(double x) => Force(Create(x))[0];

    /// <summary>The trapezoid rule's weights times e^(−V), with V from Simpson's rule.</summary>
    private double[] Weights(double[] x, double step)
    {
        double[] energy = new double[x.Length];
        for (int i = 1; i < x.Length; i++)
        {
            energy[i] = energy[i - 1] - step / 6 * (Force(x[i - 1]) + 4 * Force(x[i] - step / 2) + Force(x[i]));
        }

        double least = energy.Min();
        return [.. energy.Select((value, i) => Math.Exp(least - value) / (i == 0 ? 2 : 1))];
    }
}
