using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>What shows until the host's first byte: the module, the protocol and the line speed.</summary>
    internal static class StartupScreen
    {
        internal static void Draw(Screen screen, Settings settings)
        {
            string module = settings.Module.Name;
            string protocol = settings.Format(Setting.Protocol);
            string baud = settings.Format(Setting.Baud);
            string framing = settings.Parity == LineParity.None ? " 8N1" : settings.Parity == LineParity.Even ? " 8E1" : " 8O1";
            if (screen.Height == 1)
            {
                screen.Write(0, 0, Fit(module.Substring(module.IndexOf('-') + 1) + " " + protocol, baud, framing, screen.Width));
            }
            else if (screen.Height < 4)
            {
                screen.Write(0, 0, module);
                screen.Write(1, 0, Fit(protocol, baud, framing, screen.Width));
            }
            else
            {
                screen.Write(0, 0, "VfdFirmware " + StatusReport.Version);
                screen.Write(1, 0, module);
                screen.Write(2, 0, protocol);
                screen.Write(3, 0, baud + framing);
            }
        }

        /// <summary>The framing goes first when there is no room, then the end of the words. The speed always shows.</summary>
        private static string Fit(string words, string baud, string framing, int width)
        {
            int room = width - baud.Length - 1;
            string start = words.Length > room ? words.Substring(0, room) : words;
            return start + " " + baud + (words.Length + framing.Length <= room ? framing : string.Empty);
        }
    }
}
