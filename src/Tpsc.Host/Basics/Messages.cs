using Tpsc.Actors.Storage;

namespace Tpsc.Host.Basics;

/// <summary>Lines for the user on standard error. A standard error that cannot be written never ends a computation.</summary>
internal static class Messages
{
    public static void Error(string message) => Line($"error: {message}");

    public static void Note(string message) => Line($"note: {message}");

    public static void Line(string text)
    {
        try
        {
            Console.Error.WriteLine(UserText.OneLine(text));
        }
        catch (Exception e) when (e.IsFileFault())
        {
            // There is nowhere left to say so.
        }
    }
}
