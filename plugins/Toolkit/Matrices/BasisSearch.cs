namespace PluginSpectra.Toolkit.Matrices;

/// <summary>
/// Finds a basis that meets the tolerance, and proves it by larger ones. Every estimate rests on one premise: a step in
/// a size at least halves that size's error.
/// </summary>
/// <param name="bases">The solver.</param>
/// <param name="first">The sizes to start from.</param>
/// <param name="free">The directions that may grow.</param>
/// <param name="tolerance">The error to reach.</param>
internal sealed class BasisSearch(SolvedBases bases, int[] first, int[] free, double tolerance)
{
    /// <summary>If each step halves the error, all further steps add up to twice the first.</summary>
    private const double Safety = 2;

    /// <summary>
    /// A round choice: the first round of solves that costs this much measures every direction, so that the forecast
    /// knows them all before the trial ends.
    /// </summary>
    private const double SurveyCost = WorkBudget.Trial / 16;

    // A round limit on the steps of a forecast.
    private const int MostSteps = 40;

    private readonly ErrorTrend[] trends = Array.ConvertAll(free, _ => ErrorTrend.Unknown);

    public int[] Basis { get; private set; } = first;

    /// <summary>
    /// One step in all sizes at once. If that changes little, the larger basis is off by at most as much again, and is
    /// taken. Otherwise the result is null, and nothing tells which size falls short.
    /// </summary>
    public double? Confirm()
    {
        int[] larger = Basis;
        foreach (int direction in free)
        {
            larger = bases.Grown(larger, direction);
        }

        if (free.Length == 0 || bases.Cost([Basis, larger]) > WorkBudget.Trial / 2)
        {
            return null;
        }

        ProbedSpectrum coarse = bases[Basis].Spectrum;
        double change = bases[larger].Spectrum.DistanceTo(coarse);
        if (!(change <= tolerance))
        {
            return null;
        }

        Basis = larger;
        return change;
    }

    /// <summary>Grows one size at a time, until the errors of all add up to less than the tolerance.</summary>
    public double Converge()
    {
        for (bool surveyed = false; ;)
        {
            List<int[]> round = bases.Around(Basis, free);
            bases.Require(round);
            bool survey = !surveyed && bases.Cost(round) > SurveyCost;
            surveyed |= survey;

            // All errors are measured again after every step, since one cut-off can hide another. The likeliest to
            // fail goes first.
            double[] errors = new double[free.Length];
            var likeliestFirst = Enumerable.Range(0, free.Length).OrderByDescending(i => trends[i].Expected ?? 1);
            foreach (int i in likeliestFirst.TakeWhile(_ => survey || errors.Sum() <= tolerance))
            {
                errors[i] = Error(free[i]);
                trends[i] = trends[i].Measured(errors[i]);
            }

            if (errors.Sum() <= tolerance)
            {
                return errors.Sum();
            }

            int worst = Array.IndexOf(errors, errors.Max());
            (Basis, trends[worst]) = (bases.Grown(Basis, free[worst]), trends[worst].AfterStep());
        }
    }

    /// <summary>The error that one size leaves in the present basis.</summary>
    public double Error(int direction)
    {
        ProbedSpectrum coarse = bases[Basis].Spectrum;
        return Safety * bases[bases.Grown(Basis, direction)].Spectrum.DistanceTo(coarse);
    }

    /// <summary>The solves to come if the errors keep to their trends, with a last check of some directions.</summary>
    public List<int[]> Forecast(int[] directions)
    {
        List<int[]> path = [Basis];
        double[] errors = [.. trends.Select((trend, i) => trend.Expected ?? bases.Sizes[free[i]].Doubt * tolerance)];
        while (errors.Sum() > tolerance && path.Count < MostSteps)
        {
            int worst = Array.IndexOf(errors, errors.Max());
            path.Add(bases.Grown(path[^1], free[worst]));
            errors[worst] /= trends[worst].Gain;
        }

        return [.. path, .. bases.Around(path[^1], directions)];
    }
}
