using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>A setting whose value is one of a list of words. The first is the default.</summary>
    internal abstract class ListRow : SettingRow
    {
        protected ListRow(string name, SettingTraits traits, int defaultValue = 0)
            : base(name, traits, defaultValue)
        {
        }

        internal override int Parse(string text, Module module)
        {
            for (int index = 0; WordAt(index) is string word; index++)
            {
                if (word == text && Suits(index, module))
                {
                    return ValueAt(index);
                }
            }

            return Invalid;
        }

        internal override string Format(int value)
        {
            int index = 0;
            while (ValueAt(index) != value)
            {
                index++;
            }

            return WordAt(index);
        }

        internal override string Describe(Module module)
        {
            TextBuffer words = new(0);
            for (int index = 0; WordAt(index) is string word; index++)
            {
                if (Suits(index, module))
                {
                    words.Add(words.Length == 0 ? "one of " : ", ").Add(word);
                }
            }

            return words.ToString();
        }

        /// <returns>Null after the last.</returns>
        protected abstract string WordAt(int index);

        protected virtual int ValueAt(int index) => index;

        protected virtual bool Suits(int index, Module module) => true;
    }

    internal sealed class ChoiceRow : ListRow
    {
        private readonly object[] _choices;

        /// <param name="name">Its name.</param>
        /// <param name="traits">Its traits.</param>
        /// <param name="choices">Each word, followed by its value.</param>
        internal ChoiceRow(string name, SettingTraits traits, params object[] choices)
            : base(name, traits, (int)choices[1])
        {
            _choices = choices;
        }

        protected override string WordAt(int index) => 2 * index < _choices.Length ? (string)_choices[2 * index] : null;

        protected override int ValueAt(int index) => (int)_choices[(2 * index) + 1];
    }

    internal sealed class ModuleRow : ListRow
    {
        internal ModuleRow(string name)
            : base(name, SettingTraits.None)
        {
        }

        internal override int Parse(string text, Module module) => Module.RowOf(text) is int row and >= 0 ? row : Invalid;

        protected override string WordAt(int index) => Module.At(index)?.Name;
    }

    internal sealed class BusRow : ListRow
    {
        internal BusRow(string name)
            : base(name, SettingTraits.WaitsForPowerUp)
        {
        }

        internal override string Describe(Module module) => base.Describe(module) + (module == null ? null : " on the " + module.Name);

        protected override string WordAt(int index) => BusKind.At(index)?.Name;

        /// <summary>Two families may have a bus of one name, which the list for any module gives once.</summary>
        protected override bool Suits(int index, Module module)
        {
            int first = 0;
            while (module == null && WordAt(first) != WordAt(index))
            {
                first++;
            }

            return module == null ? first == index : BusKind.At(index).Family == module.Family;
        }
    }

    internal sealed class ProtocolRow : ListRow
    {
        internal ProtocolRow(string name)
            : base(name, SettingTraits.OfHost, ProtocolKind.Line)
        {
        }

        protected override string WordAt(int index) => ProtocolKind.At(index)?.Name;
    }
}
