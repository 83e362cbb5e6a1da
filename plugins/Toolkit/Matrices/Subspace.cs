using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PluginSpectra.Toolkit.Numerics;

namespace PluginSpectra.Toolkit.Matrices;

/// <summary>A growing real orthonormal basis V, with LV and VᵀLV. It starts with the kick.</summary>
internal sealed class Subspace
{
    private readonly ILinearResponse system;
    private readonly WorkBudget budget;
    private readonly List<double[]> basis = [];
    private readonly List<double[]> products = [];
    private readonly List<List<double>> projection = [];
    private readonly List<double> position = [];

    public Subspace(ILinearResponse system, WorkBudget budget)
    {
        (this.system, this.budget) = (system, budget);

        // With b, Lb and L²b, the model has the sum rule and the Ohmic tail of the full system.
        Add(system.Kick);
        Add(products[^1]);
        Add(products[^1]);
        Add(system.Position);
    }

    public int Count => basis.Count;

    /// <summary>The last two vectors, as the real and the imaginary part of one.</summary>
    public double[] Newest => [.. basis[^2], .. basis[^1]];

    /// <summary>Adds the part of a vector that is new, if it has one.</summary>
    [MethodImpl(Kernels.Hot)]
    public void Add(ReadOnlySpan<double> direction)
    {
        budget.Spend(16.0 * direction.Length * Count);
        double[] vector = direction.ToArray();
        if (GramSchmidt.Orthonormalize(vector, basis, new double[Count]) == 0)
        {
            return;
        }

        budget.Hold(2.0 * vector.Length);
        double[] product = system.Apply(vector);
        for (int i = 0; i < Count; i++)
        {
            projection[i].Add(Kernels.Dot(basis[i], product));
        }

        basis.Add(vector);
        products.Add(product);
        projection.Add(new List<double>(2 * Count));
        foreach (double[] other in products)
        {
            projection[^1].Add(Kernels.Dot(vector, other));
        }

        position.Add(Kernels.Dot(vector, system.Position));
    }

    public ReducedModel Reduce()
    {
        double[] kick = new double[Count];
        kick[0] = Kernels.Norm(system.Kick);
        return new ReducedModel(Project, kick, [.. position], budget);
    }

    /// <summary>b − (−iω − L)Vy for the model's solution y, as its real part and then its imaginary part.</summary>
    [MethodImpl(Kernels.Hot)]
    public double[] Residual(ReducedModel model, double omega)
    {
        var (yRe, yIm) = model.State(omega);
        int size = system.Kick.Length;
        budget.Spend(12.0 * size * yRe.Length);
        double[] residual = new double[2 * size];
        system.Kick.CopyTo(residual, 0);
        Span<double> re = residual.AsSpan(0, size), im = residual.AsSpan(size);
        for (int i = 0; i < yRe.Length; i++)
        {
            Kernels.AddScaled(re, yRe[i], products[i]);
            Kernels.AddScaled(im, yIm[i], products[i]);
            Kernels.AddScaled(re, -omega * yIm[i], basis[i]);
            Kernels.AddScaled(im, omega * yRe[i], basis[i]);
        }

        return residual;
    }

    /// <summary>VᵀLV·y.</summary>
    [MethodImpl(Kernels.Hot)]
    private double[] Project(double[] y)
    {
        double[] product = new double[y.Length];
        for (int i = 0; i < y.Length; i++)
        {
            product[i] = Kernels.Dot(y, CollectionsMarshal.AsSpan(projection[i]));
        }

        return product;
    }
}
