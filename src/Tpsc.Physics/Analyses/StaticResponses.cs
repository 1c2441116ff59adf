using Tpsc.Physics.Kernels;
using Tpsc.Physics.Susceptibilities;

namespace Tpsc.Physics.Analyses;

/// <summary>What several analyses ask of a <see cref="StaticResponse"/>.</summary>
internal static class StaticResponses
{
    /// <summary>The plain matrix, whose entries are infinite where they overflow.</summary>
    public static SmallMatrix ToMatrix(this StaticResponse response) => SmallMatrix.Of(response.Regular.Size, (a, b) => response[a, b]);
}
