using PluginSpectra.Contracts;
using PluginSpectra.Methods.Frg;
using PluginSpectra.Regulators.HeatBath;
using PluginSpectra.Toolkit.Loops;

namespace PluginSpectra.KernelBenchmarks;

/// <summary>Times <c>frg</c> and its parts with default options, on the case of versus_python.py.</summary>
internal static class FlowParts
{
    public static void Run()
    {
        var (method, plugin) = (new FrgMethod(), new HeatBathRegulator());
        IRegulatorFunction regulator = plugin.Create(new(plugin.Options));
        var options = new OptionValues(method.Options, new Dictionary<string, object?> { ["regulator"] = regulator });
        var request = new SpectrumRequest(new(4, 1, 0.06, 1), FrequencyGrid.Uniform(0.02, 750), options);
        var model = new Model(request.Oscillator, new(request.Oscillator.Temperature), regulator);
        double tolerance = options.Number(LatticeRefinement.ToleranceName);

        void Solve(double error)
        {
            using var workspace = new Workspace(model, request);
            Flow.Solve(model, FlowRange.Whole, new(error), workspace);
        }

        Race.Time("frg", () => method.Compute(request));
        Race.Time("  examining the regulator", () => RegulatorGuard.RequireSound(model, default));
        Race.Time("  the coarse flow", () => Solve(tolerance));
        Race.Time("  the fine flow", () => Solve(tolerance / LatticeRefinement.Ratio));
    }
}
