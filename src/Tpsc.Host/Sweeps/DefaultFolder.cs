using System.Text;
using Tpsc.Actors.Planning;

namespace Tpsc.Host.Sweeps;

/// <summary>Where a sweep goes when the user names no folder.</summary>
internal static class DefaultFolder
{
    private const string Parent = "sweeps", Forbidden = "/\\:*?\"<>|";

    // A name may take 255 bytes, and a character up to four.
    private const int MostCharacters = 60;

    /// <summary>
    /// <c>sweeps/NAME</c>. A name that cannot be a folder's as it stands has its odd characters replaced and gets a
    /// hash, so that it never leaves <c>sweeps/</c> and two names never share a folder.
    /// </summary>
    public static string For(string? name)
    {
        name ??= "unnamed";
        string safe = string.Concat(name.EnumerateRunes().Take(MostCharacters).Select(Safe)).Trim('.', ' ').TrimStart('-');
        if (safe != name || safe.Length == 0 || IsDeviceOnWindows(safe))
        {
            string hash = Convert.ToHexStringLower(Sha256.Hash(Encoding.UTF8.GetBytes(name)), 0, 4);
            safe = $"{safe.Replace('.', '_').Trim('_', ' ', '-')}-{hash}".TrimStart('-');
        }

        return Path.Combine(Parent, safe);
    }

    private static string Safe(Rune character) =>
        Rune.IsControl(character) || (character.IsAscii && Forbidden.Contains((char)character.Value)) ? "_" : character.ToString();

    private static bool IsDeviceOnWindows(string name) =>
        name.Split('.')[0].ToUpperInvariant() is "CON" or "PRN" or "AUX" or "NUL"
            or ['C', 'O', 'M', >= '1' and <= '9'] or ['L', 'P', 'T', >= '1' and <= '9'];
}
