using Tpsc.Physics;

namespace Tpsc.Actors.Planning;

/// <summary>A method as a spec spells it. Point ids hash these names.</summary>
internal static class MethodName
{
    public static string Of(Method method) => method switch { Method.Rpa => "rpa", Method.TpscPlus => "tpsc+", _ => "tpsc" };
}
