using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Text;
using PluginSpectra.Harness.Workers;

namespace PluginSpectra.Harness.Authoring;

/// <summary>What every regulator must do.</summary>
internal sealed class RegulatorChecks(WorkerPool pool)
{
    private const double MostAcausal = 5e-3;
    private const double MostDerivativeError = 1e-3;
    private const double MostRemainder = 1e-4;

    public IEnumerable<CheckResult> Run(PluginSetting regulator, CancellationToken cancellation)
    {
        WorkerReply reply = pool.Ask(new() { Examine = regulator }, cancellation);
        return reply.Examination is not { } found ? [new("evaluation", false, reply.Fault ?? "")] :
        [
            CheckResult.Of(
                "Kramers-Kronig",
                found.KramersKronig.Size <= MostAcausal,
                $"the acausal part is at most {Numbers.Brief(found.KramersKronig.Size, 2)} of R (at k = {found.KramersKronig.K}), where {MostAcausal} is allowed.",
                "Re R must be the Hilbert transform of Im R, up to a constant and a term iω. Give only J_k(ω) to BathRegulator, which derives it."),
            CheckResult.Of(
                "causal poles",
                found.AcausalFrom is null,
                found.AcausalFrom is { } k ? $"the propagator has a pole in the upper half-plane from k = {Numbers.Brief(k)}."
                    : $"the propagator has no pole in the upper half-plane up to k = {Numbers.Brief(found.CheckedUpTo, 2)}.",
                "Keep Im R ≥ 0 at ω > 0, and add a counterterm that makes Re R_k(0) negative. 'pluginspectra poles' shows more."),
            CheckResult.Of(
                "k-derivative",
                found.KDerivative.Size <= MostDerivativeError,
                $"it is at most {Numbers.Brief(found.KDerivative.Size, 2)} from a finite difference (at k = {found.KDerivative.K}), where {MostDerivativeError} is allowed.",
                "Return ∂R/∂k at fixed ω, and not k ∂R/∂k."),
            CheckResult.Of(
                "vanishes at k = 0",
                found.AtZero <= MostRemainder,
                $"as k → 0, |R| is {Numbers.Brief(found.AtZero, 2)} of its size at k = 1.",
                "It must vanish, or the flow ends at another theory than the one asked for."),
        ];
    }
}
