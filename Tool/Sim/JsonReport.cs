using System.Text.Encodings.Web;
using System.Text.Json;
using VfdFirmware.Simulator;

namespace VfdFirmware.Cli;

/// <summary>What <c>--json</c> prints.</summary>
internal static class JsonReport
{
    private static readonly JsonSerializerOptions s_options = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static string Write(Report report)
    {
        Glass glass = report.Glass;
        string Position(int cell) => $"{(cell / glass.Columns) + 1},{(cell % glass.Columns) + 1}";
        return JsonSerializer.Serialize(
            new
            {
                rows = glass.Rows,
                dots = glass.Cells.Index()
                    .Where(cell => cell.Item.Character == Cell.UserGlyph)
                    .ToDictionary(cell => Position(cell.Index), cell => cell.Item.Rows()),
                on = glass.On,
                brightness = glass.Brightness,
                cursor = glass.Cursor == CursorLook.None ? null : new
                {
                    style = JsonNamingPolicy.KebabCaseLower.ConvertName(glass.Cursor.ToString()),
                    at = Position(glass.CursorCell),
                },
                replies = report.Replies,
                violations = report.Violations.Select(breach => breach.ToString()),
                faultEffects = report.FaultEffects.Select(breach => breach.ToString()),
                lostBytes = report.LostBytes,
                pinCalls = report.PinCalls,
                busWrites = report.BusWrites,
                simulatedMs = report.SimulatedMs,
                longestStrobeUs = report.LongestStrobeUs,
            },
            s_options);
    }
}
