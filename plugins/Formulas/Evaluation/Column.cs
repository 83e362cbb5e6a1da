namespace PluginSpectra.Formulas.Evaluation;

/// <summary>One step of a formula, for a block of frequencies at once, so that interpreting it costs little.</summary>
internal sealed class Column(Column.Kernel? kernel, params Column[] inputs)
{
    /// <summary>A round size, at which the columns of a usual formula fit the fastest cache.</summary>
    public const int Length = 64;

    public delegate void Kernel(Span<Dual> result, Dual[] a, Dual[] b);

    public Dual[] Values { get; } = new Dual[Length];

    public Column[] Inputs => inputs;

    /// <summary>Whether it depends on ω.</summary>
    public bool Varies { get; init; } = Array.Exists(inputs, input => input.Varies);

    public bool IsAnalytic { get; init; } = true;

    /// <summary>For a function with a cut: of the values that a second one stands for, that next to a first.</summary>
    public Func<Complex, Complex, Complex>? NearestBranch { get; init; }

    public static implicit operator Column(double value) => Constant(value);

    public static Column operator +(Column a, Column b) => new(Add, a, b);

    public static Column operator -(Column a, Column b) => new(Subtract, a, b);

    public static Column operator *(Column a, Column b) => new(Multiply, a, b);

    public static Column operator /(Column a, Column b) => a.Varies && !b.Varies ? a * (1 / b) : new(Divide, a, b);

    public static Column Constant(Complex value)
    {
        var column = new Column(null);
        Array.Fill(column.Values, new(value, 0));
        return column;
    }

    /// <summary>The kernel of a function that gives its value and its derivative.</summary>
    public static Kernel Applying(Func<Complex, Dual> function) => (result, a, _) =>
    {
        for (int n = 0; n < result.Length; n++)
        {
            result[n] = a[n].Through(function(a[n].Value));
        }
    };

    public void Compute(int count) => kernel?.Invoke(Values.AsSpan(0, count), inputs[0].Values, inputs[^1].Values);

    private static void Add(Span<Dual> result, Dual[] a, Dual[] b)
    {
        for (int n = 0; n < result.Length; n++)
        {
            result[n] = a[n] + b[n];
        }
    }

    private static void Subtract(Span<Dual> result, Dual[] a, Dual[] b)
    {
        for (int n = 0; n < result.Length; n++)
        {
            result[n] = a[n] - b[n];
        }
    }

    private static void Multiply(Span<Dual> result, Dual[] a, Dual[] b)
    {
        for (int n = 0; n < result.Length; n++)
        {
            result[n] = a[n] * b[n];
        }
    }

    private static void Divide(Span<Dual> result, Dual[] a, Dual[] b)
    {
        for (int n = 0; n < result.Length; n++)
        {
            result[n] = a[n] / b[n];
        }
    }
}
