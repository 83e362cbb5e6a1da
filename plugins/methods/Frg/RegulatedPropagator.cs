using System.Numerics;
using System.Runtime.InteropServices;
using PluginSpectra.Toolkit.Loops;
using PluginSpectra.Toolkit.Numerics;
using static PluginSpectra.Toolkit.Numerics.Spans;

namespace PluginSpectra.Methods.Frg;

/// <summary>G = −1/(ω² + iγω − m² + Σ + R_k) on a lattice, and the loops that it makes with B = G²∂ₖR.</summary>
internal sealed class RegulatedPropagator
{
    private readonly Complex[] regulator, kDerivative;
    private readonly Response g, loop;
    private Model model;

    // Where the regulator was last evaluated. The last two stages of a step share their k.
    private Lattice? evaluatedOn;
    private double evaluatedAt;

    public RegulatedPropagator(Model model, Lattice lattice)
    {
        (this.model, Lattice) = (model, lattice);
        int count = lattice.Omega.Length;
        (regulator, kDerivative) = (new Complex[count], new Complex[count]);
        (Inverse, g, loop) = (new Response(count), new Response(count), new Response(count));
        (G, B) = (new Correlator(lattice.Size), new Correlator(lattice.Size));
    }

    public Lattice Lattice { get; private set; }

    /// <summary>F and ϱ.</summary>
    public Correlator G { get; }

    /// <summary>Ḟ and ϱ̇.</summary>
    public Correlator B { get; }

    /// <summary>⟨GB⟩.</summary>
    public double GB { get; private set; }

    /// <summary>⟨G²B⟩.</summary>
    public double GGB { get; private set; }

    /// <summary>−1/G on the frequencies of the lattice.</summary>
    public Response Inverse { get; }

    /// <summary>Keeps the buffers, and so the size of the lattice.</summary>
    public void Reuse(Model newModel, double timeStep) =>
        (model, Lattice) = (newModel, Lattice.With(timeStep, newModel.Statistics));

    public void Update(double k, Couplings couplings)
    {
        if (evaluatedOn != Lattice || evaluatedAt != k)
        {
            model.Regulator.Evaluate(Math.Max(k, model.SmallestScale), Lattice.Omega, regulator, kDerivative);
            (evaluatedOn, evaluatedAt) = (Lattice, k);
        }

        Lattice.ToFrequency(couplings.Sigma, couplings.SigmaKink, Inverse);
        double gamma = model.Oscillator.Gamma;
        var massSquared = Vector.Create(couplings.MassSquared);
        var omega = MemoryMarshal.Cast<double, Vector<double>>(Lattice.Omega);
        var r = MemoryMarshal.Cast<Complex, Vector<double>>(regulator);
        var dR = MemoryMarshal.Cast<Complex, Vector<double>>(kDerivative);
        Span<Vector<double>> re = Vectors(Inverse.Re), im = Vectors(Inverse.Im);
        Span<Vector<double>> loopRe = Vectors(loop.Re), loopIm = Vectors(loop.Im);
        for (int n = 0; n < omega.Length; n++)
        {
            re[n] += omega[n] * omega[n] - massSquared + Shuffles.Evens(r[2 * n], r[2 * n + 1]);
            im[n] += gamma * omega[n] + Shuffles.Odds(r[2 * n], r[2 * n + 1]);
            loopRe[n] = Shuffles.Evens(dR[2 * n], dR[2 * n + 1]);
            loopIm[n] = Shuffles.Odds(dR[2 * n], dR[2 * n + 1]);
        }

        g.SetPropagator(Inverse);
        loop.SetProduct(loop, g);
        loop.SetProduct(loop, g);
        Lattice.ToTime(g, G);
        Lattice.ToTime(loop, B);
        GB = CloseWithG(loop);
        GGB = CloseWithG(loop);
    }

    /// <summary>⟨G²⟩ and ⟨G³⟩.</summary>
    public (double Square, double Cube) Powers() => (CloseWithG(g), CloseWithG(loop));

    // ⟨fG⟩, which leaves fG as the loop.
    private double CloseWithG(Response f)
    {
        loop.SetProduct(f, g);
        return Lattice.Average(loop);
    }
}
