using System.Numerics;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Tpsc.Physics;

namespace Tpsc.Host.Output;

/// <summary><c>{"schema": 1, "points": [...]}</c>, with a line for each point, written as it goes.</summary>
internal static class JsonResults
{
    public static void Write<TRow>(Stream output, IReadOnlyList<Column<TRow>> columns, IEnumerable<TRow> rows, RunCounts? counts)
    {
        string totals = counts is null ? "" : $"\"computed\": {counts.Computed}, \"reused\": {counts.Reused}, ";
        output.Write(Encoding.UTF8.GetBytes($"{{\"schema\": {ResultWriter.Schema}, {totals}\"points\": ["));

        // The default encoder is for HTML, and would write tpsc+ as tpsc\u002B.
        using var line = new MemoryStream();
        using var json = new Utf8JsonWriter(line, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });
        var separator = "\n"u8;
        foreach (var row in rows)
        {
            json.WriteStartObject();
            foreach (var column in columns)
                WriteProperty(json, column.Name, column.Cell(row));
            json.WriteEndObject();
            json.Flush();
            output.Write(separator);
            line.WriteTo(output);
            line.SetLength(0);
            json.Reset();
            separator = ",\n"u8;
        }

        output.Write("\n]}\n"u8);
    }

    private static void WriteProperty(Utf8JsonWriter json, string name, object? cell)
    {
        json.WritePropertyName(name);
        WriteValue(json, cell);
    }

    private static void WriteValue(Utf8JsonWriter json, object? cell)
    {
        switch (cell)
        {
            case double number when double.IsFinite(number):
                json.WriteNumberValue(number);
                break;
            case int count:
                json.WriteNumberValue(count);
                break;
            case string text:
                json.WriteStringValue(text);
                break;
            case System.Collections.IEnumerable items:
                json.WriteStartArray();
                foreach (object item in items)
                    WriteValue(json, item);
                json.WriteEndArray();
                break;
            case ProbeResult probe:
                WriteProbe(json, probe);
                break;
            default:
                json.WriteNullValue();
                break;
        }
    }

    private static void WriteProbe(Utf8JsonWriter json, ProbeResult probe)
    {
        json.WriteStartObject();
        WriteProperty(json, "k", probe.K);
        WriteProperty(json, "sigma_w0", Parts(probe.SigmaW0));
        WriteProperty(json, "sigma_w1", Parts(probe.SigmaW1));
        WriteProperty(json, "A0", probe.A0);
        json.WriteEndObject();

        static double[] Parts(Complex z) => [z.Real, z.Imaginary];
    }
}
