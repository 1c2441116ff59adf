using Tpsc.Host.Reports.Drawing;
using Tpsc.Host.Reports.Text;

namespace Tpsc.Host.Reports.Figures;

/// <summary>A drawn figure. Its title and caption are <see cref="Markup"/>, and its name is its file's.</summary>
internal sealed class Figure(string name, string title, string caption, Chart chart)
{
    public string Name => name;

    public string Title => title;

    public string Caption => caption;

    public string Svg { get; } = chart.ToSvg(IdOf(name), title);

    public static string IdOf(string name) => "tpsc-" + name;
}

/// <summary>A part of the page: a heading, what the reader must know about the figures under it, and the figures.</summary>
internal sealed record Section(string Heading, string Note, IReadOnlyList<Figure> Figures);
