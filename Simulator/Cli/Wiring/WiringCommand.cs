using System.CommandLine;
using VfdFirmware.Core;
using VfdFirmware.Simulator;

namespace VfdFirmware.Cli;

/// <summary><c>vfd wiring</c>: the parts and every connection of one set-up.</summary>
internal static class WiringCommand
{
    public static Command Create()
    {
        SettingOptions given = new();
        (Option<string> chip, Option<string> wiring, Option<string> svg) = (Options.Chip(), Options.Wiring(), Options.File("--svg", "Draw it too"));
        Command command = new("wiring", "List the parts and every connection for a module");
        Array.ForEach([.. given.All, chip, wiring, svg], command.Add);
        command.SetAction(call =>
        {
            Settings settings = new(BoardKind.Named(call.GetRequiredValue(chip)).Chip);
            string? error = SettingOptions.Assign(settings, given.Given(call));
            Circuit? circuit = error is null ? CircuitBuilder.Build(settings, call.GetValue(wiring) == "write-only") : null;
            if ((error ?? settings.FindConflict(out _, out _) ?? settings.FindDanger(-1)) is string wrong)
            {
                throw new WrongCallException(wrong);
            }

            if (call.GetValue(svg) is string path)
            {
                File.WriteAllText(path, SvgPicture.Draw(circuit!));
            }

            Console.WriteLine(circuit);
        });
        return command;
    }
}
