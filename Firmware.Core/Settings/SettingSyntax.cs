using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>The names of the settings and of their values. Every value is kept as a number.</summary>
    internal static class SettingSyntax
    {
        /// <summary>The result of <see cref="Parse"/> for text that is no value of the setting.</summary>
        internal const int Invalid = int.MinValue;

        private const int MinBaud = 600;
        private const int MaxBaud = 5_000_000;
        private const int MaxIdleMinutes = 525_600;

        private const string AllNames = "module bus busy protocol baud parity flow idle-dim idle-off module-baud module-parity"
            + " pin.d0 pin.d1 pin.d2 pin.d3 pin.d4 pin.d5 pin.d6 pin.d7 pin.rs pin.rw pin.e pin.wr pin.rd pin.a0 pin.cs"
            + " pin.busy pin.reset pin.sin pin.sin-rx pin.rx pin.tx pin.cts";

        internal static string NameOf(Setting setting) => AllNames.Split(' ')[(int)setting];

        internal static Setting Find(string name)
        {
            int index = IndexOf(AllNames.Split(' '), name);
            return index == Invalid ? Setting.Count : (Setting)index;
        }

        internal static string UnknownName() => "no such setting; there are " + Join(AllNames.Split(' '), 0, (int)Setting.Count);

        internal static bool IsPin(Setting setting) => setting >= Setting.PinD0;

        internal static int Parse(Setting setting, string text)
        {
            string[] choices = Choices(setting);
            if (choices != null)
            {
                return IndexOf(choices, text);
            }

            if (IsOptionalPin(setting) && text.ToLower() == "none")
            {
                return ModuleBus.NoPin;
            }

            int number = ParseNumber(text);
            return number >= (setting == Setting.Baud ? MinBaud : 0) && number <= (setting == Setting.Baud ? MaxBaud : MaxIdleMinutes) ? number : Invalid;
        }

        internal static string Format(Setting setting, int value)
        {
            string[] choices = Choices(setting);
            return choices != null ? choices[value] : value == ModuleBus.NoPin ? "none" : value.ToString();
        }

        /// <summary>The valid values, in words that follow "must be".</summary>
        internal static string Describe(Setting setting)
        {
            string[] choices = Choices(setting);
            return choices != null ? "one of " + Join(choices, 0, choices.Length)
                : setting == Setting.Baud ? MinBaud.ToString() + ".." + MaxBaud.ToString()
                : !IsPin(setting) ? "0.." + MaxIdleMinutes.ToString() + " minutes (0 is never)"
                : IsOptionalPin(setting) ? "a GPIO number, or none"
                : "a GPIO number";
        }

        /// <summary>Some neighbouring values of a setting that has a list of them.</summary>
        internal static string Describe(Setting setting, int first, int last) => Join(Choices(setting), first, last + 1);

        /// <summary>Up to nine decimal digits, or <see cref="Invalid"/>.</summary>
        internal static int ParseNumber(string text)
        {
            int number = 0;
            char[] digits = text.ToCharArray();
            foreach (char digit in digits)
            {
                if (digit < '0' || digit > '9' || digits.Length > 9)
                {
                    return Invalid;
                }

                number = (number * 10) + digit - '0';
            }

            return digits.Length == 0 ? Invalid : number;
        }

        private static bool IsOptionalPin(Setting setting) =>
            setting == Setting.PinRw || setting == Setting.PinRd || setting == Setting.PinBusy || setting == Setting.PinReset;

        /// <summary>In the order of the setting's enum, or null for a number.</summary>
        private static string[] Choices(Setting setting) => setting switch
        {
            Setting.Module => ModuleNames(),
            Setting.Bus => "m68-4 m68-8 i80-4 i80-8 parallel serial".Split(' '),
            Setting.Busy => "auto every timed".Split(' '),
            Setting.Protocol => "line text ktw228a tw202a s26a matrix-orbital hd44780".Split(' '),
            Setting.Parity or Setting.ModuleParity => "none even odd".Split(' '),
            Setting.Flow => "none xonxoff cts".Split(' '),
            Setting.ModuleBaud => "19200 9600 4800 2400 1200 600".Split(' '),
            _ => null,
        };

        private static string[] ModuleNames()
        {
            Module[] modules = Module.All();
            string[] names = new string[modules.Length];
            for (int i = 0; i < names.Length; i++)
            {
                names[i] = modules[i].Name;
            }

            return names;
        }

        private static int IndexOf(string[] words, string word)
        {
            word = word.ToLower();
            for (int i = 0; i < words.Length; i++)
            {
                if (words[i].ToLower() == word)
                {
                    return i;
                }
            }

            return Invalid;
        }

        private static string Join(string[] words, int from, int to)
        {
            string joined = words[from];
            while (++from < to)
            {
                joined += ", " + words[from];
            }

            return joined;
        }
    }
}
