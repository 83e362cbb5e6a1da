using PluginSpectra.Formulas.Syntax;

namespace PluginSpectra.Formulas.Evaluation;

/// <summary>The steps that give a formula and its k-derivative in complex arithmetic, in their order.</summary>
internal sealed class Tape
{
    private readonly Column scale = new(null), frequency = new(null) { Varies = true };
    private readonly Dictionary<Node, Column> known = [];
    private readonly List<Column> perScale = [], perFrequency = [];
    private readonly Column result;
    private double currentK = double.NaN;

    public Tape(Node formula)
    {
        result = Compile(formula);
        Schedule(result, []);
        IsAnalytic = perFrequency.TrueForAll(column => column.IsAnalytic);
        HasCuts = perFrequency.Exists(column => column.NearestBranch is not null);
    }

    /// <summary>In ω.</summary>
    public bool IsAnalytic { get; }

    public bool HasCuts { get; }

    public Dual At(double k, Complex omega) => Run(k, [omega])[0];

    /// <summary>For up to <see cref="Column.Length"/> frequencies. The next call overwrites the result.</summary>
    public ReadOnlySpan<Dual> Run(double k, ReadOnlySpan<Complex> omega)
    {
        Load(k, omega);
        foreach (Column column in perFrequency)
        {
            column.Compute(omega.Length);
        }

        return result.Values.AsSpan(0, omega.Length);
    }

    /// <summary>The value at the end of a path, along which no function changes its branch.</summary>
    public Complex Follow(double k, ReadOnlySpan<Complex> path)
    {
        Load(k, path);
        foreach (Column column in perFrequency)
        {
            column.Compute(path.Length);
            Dual[] values = column.Values;
            for (int n = 1; n < path.Length && column.NearestBranch is { } nearest; n++)
            {
                values[n] = new(nearest(values[n - 1].Value, values[n].Value), 0);
            }
        }

        return result.Values[path.Length - 1].Value;
    }

    private void Load(double k, ReadOnlySpan<Complex> omega)
    {
        for (int n = 0; n < omega.Length; n++)
        {
            frequency.Values[n] = new(omega[n], 0);
        }

        if (k == currentK)
        {
            return;
        }

        currentK = k;
        scale.Values[0] = new(k, 1);
        foreach (Column column in perScale)
        {
            column.Compute(1);
            Array.Fill(column.Values, column.Values[0]);
        }
    }

    private Column Compile(Node node)
    {
        if (!known.TryGetValue(node, out Column? column))
        {
            known[node] = column = Translate(node);
        }

        return column;
    }

    private Column Translate(Node node) => node switch
    {
        Number(var value) => Column.Constant(value),
        Scale => scale,
        Call(var function, var argument) => ComplexArithmetic.Apply(function, Compile(argument)),
        Binary(Operation.Power, var z, Number { SmallInteger: { } n }) => ComplexArithmetic.Power(Compile(z), n),

        // A high power would overflow where its inverse merely vanishes.
        Binary(Operation.Divide, var a, Binary(Operation.Power, var z, Number n)) =>
            Compile(a) * Compile(new Binary(Operation.Power, z, new Number(-n.Value))),
        Binary(var operation, var a, var b) => ComplexArithmetic.Apply(operation, Compile(a), Compile(b)),
        _ => frequency,
    };

    private void Schedule(Column column, HashSet<Column> seen)
    {
        if (seen.Add(column))
        {
            Array.ForEach(column.Inputs, input => Schedule(input, seen));
            (column.Varies ? perFrequency : perScale).Add(column);
        }
    }
}
