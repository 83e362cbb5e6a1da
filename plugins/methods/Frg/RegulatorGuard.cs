using PluginSpectra.Contracts;
using PluginSpectra.Contracts.RegulatorConditions;
using static System.FormattableString;

namespace PluginSpectra.Methods.Frg;

/// <summary>Declines a regulator with which the flow would run smoothly to a meaningless end.</summary>
internal static class RegulatorGuard
{
    /// <summary>The conditions of the command <c>check</c>, at this case's frequency and damping.</summary>
    public static void RequireSound(Model model, CancellationToken cancellation) => DeclineIfNotFinite(() =>
    {
        double k = model.Frequency;
        var examination = RegulatorExamination.Of(model.Regulator, k, model.Oscillator.Gamma, cancellation);
        if (!examination.Regulates)
        {
            double atRest = 0 - model.Regulator.MassShift(k);
            throw new DeclinedException(
                "the regulator does not regulate: "
                + Invariant($"Re R(0) must be negative, and is {atRest:G3} at k = {k:G3}; choose alpha-prime > 0."));
        }

        if (!examination.Vanishes)
        {
            throw new DeclinedException(
                "the regulator does not vanish as k → 0, so the flow would end in another theory; "
                + "make R tend to zero with k.");
        }

        RequireAnalytic(examination.KramersKronig);
        if (examination.AcausalFrom is { } from)
        {
            throw Acausal(from);
        }

        RequireDerivative(examination.KDerivative);
    });

    /// <summary>The same at the higher scales that only a flow from a very high cutoff meets.</summary>
    public static void RequireSoundUpTo(double cutoff, Model model, CancellationToken cancellation)
    {
        double examined = RegulatorExamination.HighestScale * model.Frequency;
        if (cutoff <= examined)
        {
            return;
        }

        cancellation.ThrowIfCancellationRequested();
        var propagator = new RegulatedFreePropagator(model.Regulator, model.Oscillator.Gamma, model.Mass * model.Mass);
        DeclineIfNotFinite(() =>
        {
            RequireAnalytic(Deviation.FromKramersKronig(model.Regulator, examined, cutoff));
            if (!propagator.IsCausal(cutoff))
            {
                throw Acausal(cutoff);
            }

            RequireDerivative(Deviation.FromFiniteDifference(model.Regulator, examined, cutoff));
        });
    }

    private static void RequireAnalytic(Deviation deviation)
    {
        if (!deviation.IsAllowed)
        {
            throw new DeclinedException(
                "the regulator is acausal: "
                + Invariant($"at k = {deviation.K:G3} its real and imaginary parts break the Kramers–Kronig relation; ")
                + "derive it from a bath's spectral density.");
        }
    }

    private static void RequireDerivative(Deviation deviation)
    {
        if (!deviation.IsAllowed)
        {
            throw new DeclinedException(
                "the regulator's k-derivative does not match a finite difference of its values at k = "
                + Invariant($"{deviation.K:G3}; correct it."));
        }
    }

    private static DeclinedException Acausal(double k) => new(
        Invariant($"the regulator is acausal: at k = {k:G3} it moves a pole of the propagator ")
        + "into the upper half-plane, or outgrows ω²; keep Im R ≥ 0 and Re R(0) < 0 (alpha-prime > 0).");

    private static void DeclineIfNotFinite(Action examine)
    {
        try
        {
            examine();
        }
        catch (NotFiniteNumberException fault)
        {
            throw new DeclinedException(fault.Message);
        }
    }
}
