namespace PluginSpectra.Methods.Heom;

/// <summary>
/// The tuples n of occupations with |n| up to the depth, ordered by |n|. The first is the physical density matrix.
/// </summary>
internal static class Hierarchy
{
    /// <summary>(poles + depth)!/(poles! depth!).</summary>
    public static double Count(int poles, int depth) =>
        depth == 0 ? 1 : Count(poles, depth - 1) * (poles + depth) / depth;

    public static Member[] Build((double Rate, double Coupling)[] modes, int depth)
    {
        List<int[]> tuples = [new int[modes.Length]];
        List<Member> members = [new(0, 0)];
        Dictionary<string, int> indices = [];
        for (int index = 0; index < members.Count && members[index].Tier < depth; index++)
        {
            for (int k = 0; k < modes.Length; k++)
            {
                int[] raised = [.. tuples[index]];
                raised[k]++;
                string key = string.Join(',', raised);
                if (indices.TryAdd(key, members.Count))
                {
                    tuples.Add(raised);
                    members.Add(new(members[index].Tier + 1, members[index].Rate + modes[k].Rate));
                }

                double coupling = Math.Sqrt(raised[k]) * modes[k].Coupling;
                members[index].Deeper.Add((indices[key], coupling));
            }
        }

        return [.. members];
    }

    /// <summary>One auxiliary density matrix, in the tier |n| and with the rate n·ν.</summary>
    internal sealed record Member(int Tier, double Rate)
    {
        /// <summary>The members n + k, each with g_k√(n_k + 1).</summary>
        public List<(int Index, double Coupling)> Deeper { get; } = [];
    }
}
