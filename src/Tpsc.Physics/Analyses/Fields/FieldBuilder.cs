using System.Numerics;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.LatticeFields;
using Tpsc.Physics.Methods;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Susceptibilities;
using Tpsc.Physics.Theory;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Analyses.Fields;

/// <summary>Evaluates a solution at consecutive Matsubara frequencies, and unfolds it to the full zone.</summary>
internal sealed class FieldBuilder
{
    private readonly Solution _solution;
    private readonly Vertices _vertices;
    private readonly OrbitalZone _zone;
    private readonly Workspace _workspace;
    private readonly FullZone _full;
    private readonly Physics.Fields _fields;
    private readonly int _frequencies, _orbitals;

    private FieldBuilder(Solution solution)
    {
        (_solution, _vertices, _zone, _workspace) = (solution, solution.Vertices!, solution.Sampling.Zone, solution.Attempt.Workspace);
        (_full, _frequencies, _orbitals) = (new(_zone, _workspace), solution.Point.FieldFrequencies, _zone.Orbitals);
        _fields = new() { Shape = _zone.Axes.Mesh.Sides, Frequencies = _frequencies, Orbitals = _orbitals, T = solution.Point.T };
    }

    private OrbitalZone OperatorZone => _solution.Bubble.Sampling.Zone;

    public static Physics.Fields Build(Solution solution)
    {
        var builder = new FieldBuilder(solution);
        builder.AddSusceptibilities();
        if (solution.Dyson is { } dyson)
            builder.AddElectrons(dyson.Green);
        return builder._fields;
    }

    private void AddSusceptibilities()
    {
        var bubble = _solution.Bubble;
        using var withoutCore = CorelessCopy.Of(bubble, _workspace);
        var arrays = new BubbleArrays((withoutCore ?? bubble).Values, bubble.Static);
        MatrixNodes BubbleAt(int point) => bubble.At(point, arrays);

        if (_solution.Point.U < 0)
            AddCooperPairs(BubbleAt);
        else
            AddSpinAndCharge(BubbleAt);
        if (_solution.Point.J is not null)
            AddOrbitalPairs();
    }

    private void AddSpinAndCharge(Func<int, MatrixNodes> bubbleAt)
    {
        var (_, basis, t) = _solution.Sampling;
        var response = _vertices.Critical.Screen(_solution.Bubble);
        double[] chi0 = NewCurves<double>(), spin = NewCurves<double>(), charge = NewCurves<double>(), s = _full.NewTraces<double>(1);
        StaticResponse[] spins = NewMatrices<StaticResponse>(), structures = NewMatrices<StaticResponse>();
        ForEachPoint(point =>
        {
            var bubble = bubbleAt(point);
            var curves = new MatsubaraCurves(_solution, bubble, _frequencies);
            var betaS = curves.Static.OverAllFrequencies(response.From(bubble), basis).First(_orbitals);
            _full.Set(chi0, point, curves.Bubble());
            _full.Set(spin, point, curves.Spin());
            _full.Set(charge, point, curves.Charge());
            _full.Set(s, point, t * betaS.Trace / _orbitals);
            if (_orbitals > 1)
                (spins[point], structures[point]) = (curves.Static.First(_orbitals), Times(t, betaS));
        });
        (_fields.Chi0, _fields.ChiSp, _fields.ChiCh, _fields.S) =
            (_full.Unfold(chi0), _full.Unfold(spin), _full.Unfold(charge), _full.Unfold(s));
        (_fields.ChiSpMatrix, _fields.SMatrix) = (Unfold(spins), Unfold(structures));
    }

    private void AddCooperPairs(Func<int, MatrixNodes> bubbleAt)
    {
        Complex[] chi0 = NewCurves<Complex>(), chi = NewCurves<Complex>();
        var matrices = NewMatrices<StaticResponse>();
        ForEachPoint(point =>
        {
            var curves = new MatsubaraCurves(_solution, bubbleAt(point), _frequencies);
            _full.Set(chi0, point, curves.PairBubble());
            _full.Set(chi, point, curves.Pair());
            if (_orbitals > 1)
                matrices[point] = Times(0.5, curves.Static.First(_orbitals));
        });
        (_fields.ChiPair0, _fields.ChiPair, _fields.ChiPairMatrix) = (_full.Unfold(chi0), _full.Unfold(chi), Unfold(matrices));
    }

    // χ_{ab,cd}(q, 0) = Σ_ij w_i(ab) χ_ij w_j(cd), where operator i is Σ w_i(ab) c†_a c_b.
    private void AddOrbitalPairs()
    {
        var (bubble, operators) = (_solution.Bubble, _zone.Axes.Model.Operators);
        (int A, int B)[] pairs = [.. from atom in operators.Atoms from a in atom from b in atom select (a, b)];
        var weights = SmallMatrix.Of(pairs.Length, (pair, i) =>
            operators.Terms(i).Where(term => (term.A, term.B) == pairs[pair]).Sum(term => term.Weight));
        var transposed = weights.Adjoint;
        SmallMatrix OverPairs(Unfolding step, SmallMatrix chi) => weights * step.Of(chi) * transposed;

        var response = _vertices[ChannelKind.Charge]!.Screen(bubble);
        SmallMatrix[] chi0 = new SmallMatrix[_zone.Count], charge = new SmallMatrix[_zone.Count];
        var spin = new StaticResponse[_zone.Count];
        ForEachPoint(point =>
        {
            double[] packed = bubble.Static[(point * OperatorZone.Elements)..((point + 1) * OperatorZone.Elements)];
            var atZero = new MatrixNodes(OperatorZone.Size, Array.ConvertAll(packed, x => new[] { x }), OperatorZone.FirstOdd);
            (chi0[point], spin[point], charge[point]) = (atZero[0], _vertices.Static(atZero[0]), response.From(atZero)[0]);
        });
        _fields.OrbitalPairs = pairs;
        _fields.Chi0Pairs = _full.Unfold(chi0, OperatorZone, pairs.Length, OverPairs);
        _fields.ChiSpPairs =
            _full.Unfold(spin, OperatorZone, pairs.Length, (step, chi) => chi.Map(part => OverPairs(step, part)).ToMatrix());
        _fields.ChiChPairs = _full.Unfold(charge, OperatorZone, pairs.Length, OverPairs);
    }

    private void AddElectrons(Resolvent resolvent)
    {
        using var withoutCore = CorelessCopy.Of(resolvent.Sigma, _workspace);
        var (green, t) = (resolvent with { Sigma = withoutCore ?? resolvent.Sigma }, _solution.Point.T);
        Complex[] sigma = NewCurves<Complex>(), g = NewCurves<Complex>();
        double[] occupation = _full.NewTraces<double>(1), a0 = _full.NewTraces<double>(1);
        SmallMatrix[] sigmas = NewMatrices<SmallMatrix>(), occupations = NewMatrices<SmallMatrix>();
        ForEachPoint(point =>
        {
            var propagator = green.At(point);
            var ((betaSigma, tG), filled) = (propagator.Lowest(_frequencies), propagator.Occupation);
            _full.Set(sigma, point, Traces(betaSigma, t / _orbitals));
            _full.Set(g, point, Traces(tG, 1 / (t * _orbitals)));
            _full.Set(occupation, point, Math.Clamp(filled.Trace.Real / _orbitals, 0, 1));
            _full.Set(a0, point, Math.Max(propagator.FermiWeight.Trace.Real / _orbitals, 0) / t);
            if (_orbitals > 1)
                (sigmas[point], occupations[point]) = (betaSigma[0] * t, filled);
        });
        (_fields.Sigma, _fields.G) = (_full.Unfold(sigma), _full.Unfold(g));
        (_fields.Occupation, _fields.A0) = (_full.Unfold(occupation), _full.Unfold(a0));
        (_fields.SigmaMatrix, _fields.OccupationMatrix) = (Unfold(sigmas), Unfold(occupations));
    }

    private static StaticResponse Times(double factor, StaticResponse response) => response.Map(part => part * factor);

    private Complex[] Traces(ComplexNodes values, double factor)
    {
        var traces = new Complex[_frequencies];
        for (int m = 0; m < traces.Length; m++)
            traces[m] = values[m].Trace * factor;
        return traces;
    }

    private T[] NewCurves<T>() => _full.NewTraces<T>(_frequencies);

    // One orbital has no matrices.
    private T[] NewMatrices<T>() => new T[_orbitals > 1 ? _zone.Count : 0];

    private Complex[] Unfold(SmallMatrix[] matrices) => _full.Unfold(matrices, _zone, _orbitals, (step, matrix) => step.Of(matrix));

    private Complex[] Unfold(StaticResponse[] responses) =>
        _full.Unfold(responses, OperatorZone, _orbitals, (step, response) => response.Map(step.Of).ToMatrix());

    private void ForEachPoint(Action<int> action) => _workspace.For(_zone.Count, _zone.Piece, (start, end) =>
    {
        for (int point = start; point < end; point++)
            action(point);
    });
}
