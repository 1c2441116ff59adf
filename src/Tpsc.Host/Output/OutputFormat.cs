namespace Tpsc.Host.Output;

/// <summary>A value of <c>--format</c>.</summary>
internal enum OutputFormat
{
    Table,
    Csv,
    Json,
    Hdf5,
}
