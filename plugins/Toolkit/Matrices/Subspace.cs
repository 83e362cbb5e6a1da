using System.Numerics;
using PluginSpectra.Toolkit.Numerics;

namespace PluginSpectra.Toolkit.Matrices;

/// <summary>A growing real orthonormal basis V, with LV. It starts with the kick.</summary>
internal sealed class Subspace
{
    // Round margins: a remainder this small is rounding, and a pass that halves a vector is repeated.
    private const double Rounding = 1e-14, RepeatBelow = 0.5;

    private readonly ILinearResponse system;
    private readonly WorkBudget budget;
    private readonly int size;
    private readonly VectorSet basis, products;
    private readonly Projection projection;
    private readonly List<double> position = [];

    /// <summary>The complex state from which the next step starts, and L times it.</summary>
    private readonly ArraySegment<double> direction, change;

    public Subspace(ILinearResponse system, WorkBudget budget)
    {
        (this.system, this.budget, size) = (system, budget, system.Kick.Length);
        (basis, products) = (new(size, budget), new(size, budget));
        projection = new Projection(basis, products, system.Reversal);
        (direction, change) = (budget.Memory.Take(2 * size), budget.Memory.Take(2 * size));

        // With b, Lb and L²b, the model has the sum rule and the Ohmic tail of the full system.
        system.Kick.CopyTo(Re);
        Add();
        products[Count - 1].CopyTo(Re);
        Add();
        products[Count - 1].CopyTo(Re);
        if (system.Reversal is not null)
        {
            // The left vectors must start from c. Elsewhere c would only spoil the directions that follow.
            system.Position.CopyTo(Im);
        }

        Add();
    }

    public int Count => basis.Count;

    private Span<double> Re => direction.AsSpan(0, size);

    private Span<double> Im => direction.AsSpan(size);

    /// <summary>Adds (shift − L)⁻¹ of the newest two vectors, or of the residual after <see cref="Aim"/>.</summary>
    public void Expand(Complex shift, int steps)
    {
        for (int step = 0; step < steps; step++)
        {
            system.Resolve(shift, direction);
            Add();
        }
    }

    /// <summary>Lets the next step start from b − (−iω − L)Vy, for the model's solution y.</summary>
    public void Aim(ReducedModel model, double omega)
    {
        Complex[] y = model.State(omega);
        system.Kick.CopyTo(Re);
        Im.Clear();
        products.Subtract(Array.ConvertAll(y, value => (-value.Real, -value.Imaginary)), Re, Im);
        basis.Subtract(Array.ConvertAll(y, value => (omega * value.Imaginary, -omega * value.Real)), Re, Im);
    }

    public ReducedModel Reduce()
    {
        double[] kick = new double[Count];
        kick[0] = Kernels.Norm(system.Kick);
        return new ReducedModel(projection.Fill, kick, [.. position], budget);
    }

    /// <summary>Adds what is new in each part of the direction.</summary>
    private void Add()
    {
        var (newRe, newIm) = Orthonormalize();
        system.Apply(direction, change);
        if (newRe)
        {
            Append(Re, change.AsSpan(0, size));
        }

        if (newIm)
        {
            Append(Im, change.AsSpan(size));
        }

        projection.Extend(direction, change, newIm);
    }

    private void Append(Span<double> vector, Span<double> product)
    {
        vector.CopyTo(basis.Append());
        product.CopyTo(products.Append());
        position.Add(Kernels.Dot(vector, system.Position));
    }

    /// <summary>Classical Gram–Schmidt on both parts, repeated where most of one cancels.</summary>
    private (bool NewRe, bool NewIm) Orthonormalize()
    {
        double leftRe = Normalize(Re, 0) > 0 ? 1 : 0, leftIm = Normalize(Im, 0) > 0 ? 1 : 0, re, im;
        do
        {
            basis.Subtract(basis.Overlaps(Re, Im), Re, Im);
            leftRe *= re = Normalize(Re, Rounding / leftRe);
            Panels.AddScaled(Im, -Kernels.Dot(Re, Im), Re);
            leftIm *= im = Normalize(Im, Rounding / leftIm);
        }
        while (re is > 0 and < RepeatBelow || im is > 0 and < RepeatBelow);

        return (re > 0, im > 0);
    }

    /// <summary>Returns the length. A vector that is no longer than the given noise becomes zero.</summary>
    private static double Normalize(Span<double> vector, double noise)
    {
        double length = Kernels.Norm(vector);
        if (!(length > noise && double.IsFinite(length)))
        {
            vector.Clear();
            return 0;
        }

        Kernels.Scale(vector, 1 / length);
        return length;
    }
}
