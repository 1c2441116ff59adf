namespace Tpsc.Actors.Hdf5;

/// <summary>An array to be written to an HDF5 file, with the name and the length of each axis.</summary>
/// <param name="Path">Its name. One such as <c>spectra/A</c> lies in a group, whose axes are its own.</param>
/// <param name="Values">
/// The elements in row-major order: a <see cref="ReadOnlyMemory{T}"/> of doubles or complex numbers, or an array of
/// integers or texts. They are asked for once, when their turn comes, so that all need not be in memory together.
/// </param>
internal sealed record Hdf5Dataset(string Path, (string Name, int Length)[] Axes, Func<object> Values)
{
    public string Group => Path[..Math.Max(Path.LastIndexOf('/'), 0)];

    public string Name => Path[(Path.LastIndexOf('/') + 1)..];

    /// <summary>Whether its only axis has its own name, which makes it that axis's coordinate.</summary>
    public bool IsCoordinate => Axes is [var axis] && axis.Name == Name;
}
