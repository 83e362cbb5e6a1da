using PluginSpectra.Contracts.RegulatorConditions;
using PluginSpectra.Harness.Jobs;
using PluginSpectra.Harness.Text;
using PluginSpectra.Harness.Workers;

namespace PluginSpectra.Harness.Authoring;

/// <summary>What every regulator must do. The conditions are those on which the FRG declines one.</summary>
internal sealed class RegulatorChecks(WorkerPool pool)
{
    public IEnumerable<CheckResult> Run(PluginSetting regulator, CancellationToken cancellation)
    {
        using var log = new JobLog();
        WorkerReply reply = pool.Ask(new() { Examine = regulator }, cancellation, log);
        if (reply.Examination is not { } examination)
        {
            return [new("evaluation", false, reply.Fault ?? "") { Log = log.Lines() }];
        }

        return
        [
            KramersKronig(examination.KramersKronig),
            Poles(examination),
            KDerivative(examination.KDerivative),
            Vanishing(examination),
        ];
    }

    private static CheckResult KramersKronig(Deviation deviation) => CheckResult.Of(
        "Kramers-Kronig",
        deviation.IsAllowed,
        $"the acausal part is at most {Size(deviation)} of R {WhereAndLimit(deviation)}",
        "Re R must be the Hilbert transform of Im R, up to a constant and a term iω. "
        + "Give only J_k(ω) to BathRegulator, which derives it.");

    // The poles must stay below the real axis, and the regulator's mass must drive them away from ω = 0.
    private static CheckResult Poles(RegulatorExamination examination)
    {
        string? fault = examination switch
        {
            { AcausalFrom: { } k } => $"the propagator has a pole in the upper half-plane from k = {Numbers.Brief(k)}.",
            { Regulates: false } => "Re R(0) is not negative at k = 1, so it does not regulate.",
            { Grows: false } => "its mass −Re R(0) never grows strong enough to suppress the fluctuations.",
            _ => null,
        };
        string highest = Numbers.Brief(examination.CheckedUpTo, 2);
        return CheckResult.Of(
            "causal poles",
            fault is null,
            fault ?? $"the propagator has no pole in the upper half-plane up to k = {highest}.",
            "Keep Im R ≥ 0 at ω > 0, and add a counterterm that makes Re R_k(0) negative. "
            + "'pluginspectra poles' shows more.");
    }

    private static CheckResult KDerivative(Deviation deviation) => CheckResult.Of(
        "k-derivative",
        deviation.IsAllowed,
        $"it is at most {Size(deviation)} from a finite difference {WhereAndLimit(deviation)}",
        "Return ∂R/∂k at fixed ω, and not k ∂R/∂k.");

    private static CheckResult Vanishing(RegulatorExamination examination) => CheckResult.Of(
        "vanishes at k = 0",
        examination.Vanishes,
        $"as k → 0, |R| is at most {Numbers.Brief(examination.AtZero, 2)} of ω₀² + ω².",
        "It must vanish, or the flow ends at another theory than the one asked for.");

    private static string Size(Deviation deviation) =>
        Numbers.Brief(deviation.Size, CheckResult.DigitsToTell(deviation.Size, Deviation.Allowed));

    private static string WhereAndLimit(Deviation deviation) =>
        $"(at k = {Numbers.Brief(deviation.K, 2)}), where {Deviation.Allowed} is allowed.";
}
