namespace PluginSpectra.Methods.Frg;

/// <summary>What <see cref="DormandPrince"/> integrates.</summary>
internal interface IFlowRates
{
    /// <summary>The unit in k = unit · sinh s.</summary>
    double Unit { get; }

    /// <summary>Fills ∂ₖ of the couplings.</summary>
    void Rates(double k, Couplings couplings, Couplings rate);
}
