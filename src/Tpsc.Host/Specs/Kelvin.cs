namespace Tpsc.Host.Specs;

/// <summary>Temperatures such as <c>300K</c> and <c>lin:100K:600K:6</c>, for hoppings in eV.</summary>
internal static class Kelvin
{
    /// <summary>Boltzmann's constant, in eV per kelvin. Point ids depend on these digits.</summary>
    public const double InElectronVolts = 8.617333262e-5;

    public static bool HasKelvin(this SpecEntry entry) => entry.NumberWords().Exists(IsKelvin);

    public static NumberList AsTemperatures(this SpecEntry entry, bool inElectronVolts)
    {
        var words = entry.NumberWords();
        if (!words.Exists(IsKelvin))
            return entry.AsNumbers();
        if (!inElectronVolts)
            throw entry.Refuse("is in kelvin, which needs hr or hoppings, in eV. "
                + "Here T is in the unit of the hoppings; 1 eV is 11604.5 K.");
        return new(words.ConvertAll(word =>
        {
            string[] parts = word.Split(':', StringSplitOptions.TrimEntries);
            var range = NumberRange.Parse(
                string.Join(':', parts.Select((part, i) => i < 3 && HasUnit(part) ? part[..^1] : part)), entry);

            // In 300,600K the first number surely lacks its unit.
            if (IsKelvin(word) ? parts.Count(HasUnit) != Math.Min(parts.Length, 2) : Math.Max(range.From, range.To) >= 1)
                throw entry.Refuse(
                    "is ambiguous; write K after every temperature in kelvin, as in 300K,600K or lin:100K:600K:6.");
            return IsKelvin(word) ? range with { Unit = InElectronVolts } : range;
        }));
    }

    private static bool IsKelvin(string word) => word.Split(':', StringSplitOptions.TrimEntries).Any(HasUnit);

    private static bool HasUnit(string part) =>
        part is [.., (>= '0' and <= '9') or '.' or ' ' or '\u00A0', 'K' or 'k' or '\u212A'];
}
