using PluginSpectra.Toolkit.Numerics;

namespace PluginSpectra.Methods.Frg;

/// <summary>The embedded Runge–Kutta pair 5(4) of Dormand and Prince, for a flow in k = unit · sinh s.</summary>
internal sealed class DormandPrince(int size)
{
    private static readonly double[] Nodes = [0, 1 / 5.0, 3 / 10.0, 4 / 5.0, 8 / 9.0, 1, 1];

    private static readonly double[][] Tableau =
    [
        [],
        [1 / 5.0],
        [3 / 40.0, 9 / 40.0],
        [44 / 45.0, -56 / 15.0, 32 / 9.0],
        [19372 / 6561.0, -25360 / 2187.0, 64448 / 6561.0, -212 / 729.0],
        [9017 / 3168.0, -355 / 33.0, 46732 / 5247.0, 49 / 176.0, -5103 / 18656.0],
        [35 / 384.0, 0, 500 / 1113.0, 125 / 192.0, -2187 / 6784.0, 11 / 84.0],
    ];

    private static readonly double[] ErrorWeights =
        [71 / 57600.0, 0, -71 / 16695.0, 71 / 1920.0, -17253 / 339200.0, 22 / 525.0, -1 / 40.0];

    private readonly Couplings[] stages = Arrays.Tabulate(Nodes.Length, _ => new Couplings(size));
    private readonly double[][] terms = new double[Nodes.Length][];
    private Couplings trial = new(size);

    public Couplings State { get; private set; } = new(size);

    /// <summary>∂ₖ of <see cref="State"/>.</summary>
    public Couplings Rate => stages[0];

    /// <summary>The estimated error of the last step that was tried.</summary>
    public Couplings Error { get; } = new(size);

    public void Restart(IFlowRates flow, double s, Couplings state)
    {
        State = state;
        flow.Rates(flow.Unit * Math.Sinh(s), state, stages[0]);
    }

    /// <summary>Its last call for the rates is at the end of the step.</summary>
    public void Try(IFlowRates flow, double from, double to)
    {
        double h = to - from, unit = flow.Unit;
        Span<double> stride = stackalloc double[Nodes.Length];
        stride[0] = h * unit * Math.Cosh(from);
        for (int i = 1; i < Nodes.Length; i++)
        {
            double s = Nodes[i] == 1 ? to : from + Nodes[i] * h;
            stride[i] = h * unit * Math.Cosh(s);
            Combine(trial, State, Tableau[i], stride);
            flow.Rates(unit * Math.Sinh(s), trial, stages[i]);
        }

        Array.Clear(Error.Vector);
        Combine(Error, Error, ErrorWeights, stride);
    }

    public void Accept() => (State, trial, stages[0], stages[^1]) = (trial, State, stages[^1], stages[0]);

    private void Combine(Couplings sum, Couplings start, double[] weights, ReadOnlySpan<double> stride)
    {
        Span<double> factors = stackalloc double[weights.Length];
        int count = 0;
        for (int j = 0; j < weights.Length; j++)
        {
            if (weights[j] != 0)
            {
                (factors[count], terms[count]) = (weights[j] * stride[j], stages[j].Vector);
                count++;
            }
        }

        Spans.Combine(sum.Vector, start.Vector, factors[..count], terms);
    }
}
