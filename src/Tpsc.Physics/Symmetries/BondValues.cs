using System.Runtime.InteropServices;

namespace Tpsc.Physics.Symmetries;

/// <summary>A function F_ab(R) on the infinite lattice, such as the hoppings or a gap. It is 0 on all other bonds.</summary>
internal sealed class BondValues : Dictionary<Bond, double>
{
    public static BondValues Of(Lattice lattice)
    {
        BondValues values = [];
        foreach (var h in lattice.Terms)
            values.Add(Bond.Of(h), h.Energy);
        return values;
    }

    public void Increase(Bond bond, double value) => CollectionsMarshal.GetValueRefOrAddDefault(this, bond, out _) += value;

    /// <summary>The mean of its images under some operations.</summary>
    public BondValues Averaged(IReadOnlyList<CrystalOperation> operations)
    {
        BondValues mean = [];
        foreach (var operation in operations)
        {
            foreach (var (bond, value) in this)
                operation.AddImage(bond, value / operations.Count, mean);
        }

        return mean;
    }

    /// <summary>The largest difference on any bond.</summary>
    public double Distance(BondValues other)
    {
        double distance = 0;
        foreach (var (bond, value) in this)
            distance = Math.Max(distance, Math.Abs(value - other.GetValueOrDefault(bond)));
        foreach (var (bond, value) in other)
            distance = ContainsKey(bond) ? distance : Math.Max(distance, Math.Abs(value));
        return distance;
    }

    /// <summary>The largest difference between it and its image.</summary>
    public double ChangeUnder(CrystalOperation operation) => Distance(Averaged([operation]));

    /// <summary>The scalar product with its image.</summary>
    public double OverlapUnder(CrystalOperation operation) =>
        Averaged([operation]).Sum(image => image.Value * this.GetValueOrDefault(image.Key));
}
