using Tpsc.Physics.Lattices;
using Tpsc.Physics.Symmetries;

namespace Tpsc.Physics.Zones;

/// <summary>
/// The unknowns of a vertex: the elements of <see cref="Operators.Pattern"/> on interacting orbitals, in sets that symmetry
/// makes equal. Each set has one sum rule in each channel. The first elements are those of the orbitals, (aa, aa).
/// </summary>
internal sealed class VertexPattern
{
    /// <param name="equivalent">The sets of equivalent orbitals.</param>
    /// <param name="operations">The symmetries, acting on the operators.</param>
    public VertexPattern(Operators operators, int[][] equivalent, List<Symmetry> operations)
    {
        var pattern = (Operators = operators).Pattern;
        Interacting = [.. Enumerable.Range(0, pattern.Length).Where(e => operators.Interacting.Contains(pattern[e].Row))];
        int Image(Symmetry s, int e) => (s.Images[pattern[e].Row], s.Images[pattern[e].Column]) is var (i, j)
            ? Array.IndexOf(pattern, (Math.Min(i, j), Math.Max(i, j)))
            : e;
        int First(int element)
        {
            // Both combinations of a Cooper pair have their orbital's vertex.
            if (!operators.JoinOrbitals)
                return Array.Find(equivalent, same => same.Contains(OrbitalOf(element)))![0];
            List<int> orbit = [element];
            for (int i = 0; i < orbit.Count; i++)
                orbit.AddRange(operations.Select(s => Image(s, orbit[i])).Except(orbit).ToList());
            return orbit.Min();
        }

        Sets = [.. Interacting.GroupBy(First, (_, same) => same.ToArray())];
    }

    public Operators Operators { get; }

    /// <summary>The number of elements, interacting or not.</summary>
    public int Count => Operators.Pattern.Length;

    public int[] Interacting { get; }

    public int[][] Sets { get; }

    /// <summary>The first orbital that an element involves.</summary>
    public int OrbitalOf(int element) => Operators.All[Operators.Pattern[element].Row].A;

    /// <summary>One value for each element; 0 for those without an interaction.</summary>
    public double[] Each(Func<int, double> value)
    {
        double[] values = new double[Count];
        foreach (int element in Interacting)
            values[element] = value(element);
        return values;
    }

    /// <summary>The sum over the interacting elements.</summary>
    public double Total(Func<int, double> value)
    {
        double sum = 0;
        foreach (int element in Interacting)
            sum += value(element);
        return sum;
    }

    /// <summary>Gives all elements of each set one value.</summary>
    public double[] Spread(Func<int, double> ofSet)
    {
        double[] values = new double[Count];
        foreach (var (set, same) in Sets.Index())
        {
            double value = ofSet(set);
            Array.ForEach(same, element => values[element] = value);
        }

        return values;
    }

    /// <summary>Gives equal elements their mean, which makes a sum over irreducible points one over the zone.</summary>
    public double[] Averaged(double[] values) => Spread(set => Sets[set].Sum(element => values[element]) / Sets[set].Length);

    /// <summary>" for orbital 2" or " for orbitals 1 and 3", counted from 1, where there is more than one.</summary>
    public string For(int element)
    {
        int a = OrbitalOf(element) + 1, b = Operators.All[Operators.Pattern[element].Column].B + 1;
        return Operators.Orbitals == 1 ? "" : FormattableString.Invariant(a == b ? (FormattableString)$" for orbital {a}" : $" for orbitals {a} and {b}");
    }
}
