using System;
using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    [Flags]
    internal enum SettingTraits
    {
        None = 0,

        /// <summary>It gives a line another role, which the module that is connected now could take for a read, and drive against the board.</summary>
        WaitsForPowerUp = 1 << 0,

        /// <summary>It can lock the host out, so BOOT gives it its default at once.</summary>
        OfHost = 1 << 1,

        IsPin = 1 << 2,
        IsInput = 1 << 3,
        IsOptional = 1 << 4,
    }

    /// <summary>One setting's name and default, and how its values are spelled. Every value is kept as a number.</summary>
    internal abstract class SettingRow
    {
        /// <summary>The result of parsing text that is no value.</summary>
        internal const int Invalid = int.MinValue;

        /// <summary>Room for the longest list of choices, which is the models'.</summary>
        internal const int ChoicesBytes = 640;

        internal readonly string Name;
        internal readonly SettingTraits Traits;
        internal readonly int Default;

        protected SettingRow(string name, SettingTraits traits, int defaultValue)
        {
            Name = name;
            Traits = traits;
            Default = defaultValue;
        }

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

        /// <param name="text">In lower case.</param>
        /// <param name="module">The module that the setting is for.</param>
        internal abstract int Parse(string text, Module module);

        internal abstract string Format(int value);

        /// <summary>Words the valid values, to follow "must be".</summary>
        /// <param name="module">The module that the setting is for, or null for any.</param>
        /// <param name="text">What the words are added to.</param>
        internal abstract void Describe(Module module, TextBuffer text);

        internal string Describe(Module module)
        {
            TextBuffer text = new(0);
            Describe(module, text);
            return text.ToString();
        }
    }

    internal sealed class NumberRow : SettingRow
    {
        private readonly int _min;
        private readonly int _max;
        private readonly string _unit;

        internal NumberRow(string name, SettingTraits traits, int defaultValue, int min, int max, string unit)
            : base(name, traits, defaultValue)
        {
            _min = min;
            _max = max;
            _unit = unit;
        }

        internal override int Parse(string text, Module module)
        {
            int number = ParseNumber(text);
            return number >= _min && number <= _max ? number : Invalid;
        }

        internal override string Format(int value) => Utf8.Digits(value);

        internal override void Describe(Module module, TextBuffer text) => text.Add(Utf8.Digits(_min) + ".." + Utf8.Digits(_max) + _unit);
    }

    internal sealed class RefreshRow : SettingRow
    {
        private const int MostSeconds = 86_400;

        internal RefreshRow(string name)
            : base(name, SettingTraits.None, RefreshPlan.Auto)
        {
        }

        internal override int Parse(string text, Module module) =>
            text == "auto" ? RefreshPlan.Auto : text == "off" ? RefreshPlan.Off : ParseNumber(text) is int seconds and >= 1 and <= MostSeconds ? seconds : Invalid;

        internal override string Format(int value) => value == RefreshPlan.Auto ? "auto" : value == RefreshPlan.Off ? "off" : Utf8.Digits(value);

        internal override void Describe(Module module, TextBuffer text) => text.Add("auto, off, or 1.." + Utf8.Digits(MostSeconds) + " seconds");
    }

    internal sealed class PinRow : SettingRow
    {
        internal PinRow(string name, int defaultPin, SettingTraits traits = SettingTraits.None)
            : base(name, traits | SettingTraits.IsPin | SettingTraits.WaitsForPowerUp, defaultPin)
        {
        }

        private bool IsOptional => (Traits & SettingTraits.IsOptional) != 0;

        internal override int Parse(string text, Module module) => IsOptional && text == "none" ? ModuleBus.NoPin : ParseNumber(text);

        internal override string Format(int value) => value == ModuleBus.NoPin ? "none" : Utf8.Digits(value);

        internal override void Describe(Module module, TextBuffer text) => text.Add(IsOptional ? "a GPIO number, or none" : "a GPIO number");
    }

    internal sealed class ChoiceRow : SettingRow
    {
        private readonly object[] _choices;

        /// <param name="name">Its name.</param>
        /// <param name="traits">Its traits.</param>
        /// <param name="choices">Each word, followed by its value. A second word for a value is another spelling of it.</param>
        internal ChoiceRow(string name, SettingTraits traits, params object[] choices)
            : base(name, traits, (int)choices[1])
        {
            _choices = choices;
        }

        internal override int Parse(string text, Module module)
        {
            for (int i = 0; i < _choices.Length; i += 2)
            {
                if ((string)_choices[i] == text)
                {
                    return (int)_choices[i + 1];
                }
            }

            return Invalid;
        }

        internal override string Format(int value)
        {
            int i = 0;
            while ((int)_choices[i + 1] != value)
            {
                i += 2;
            }

            return (string)_choices[i];
        }

        internal override void Describe(Module module, TextBuffer text)
        {
            WordList words = new(text.Add("one of "));
            for (int i = 0; i < _choices.Length; i += 2)
            {
                words.AddOnce(Format((int)_choices[i + 1]));
            }
        }
    }
}
