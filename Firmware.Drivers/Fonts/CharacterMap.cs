namespace VfdFirmware.Drivers
{
    /// <summary>A fixed map from character to character.</summary>
    internal sealed class CharacterMap
    {
        /// <summary>The result of a look-up that finds nothing.</summary>
        internal const char None = '\0';

        // Arrays, since the runtime keeps a string as UTF-8 and indexes it by scanning from its start.
        private readonly char[] _keys;
        private readonly char[] _values;

        /// <param name="keys">In ascending order.</param>
        /// <param name="values">One for each key.</param>
        internal CharacterMap(string keys, string values)
        {
            _keys = keys.ToCharArray();
            _values = values.ToCharArray();
        }

        /// <summary>Binary search.</summary>
        /// <returns>The key's first index, or -1.</returns>
        internal static int IndexOf(char[] keys, int key)
        {
            int low = 0;
            int high = keys.Length - 1;
            while (low < high)
            {
                int middle = (low + high) >> 1;
                if (keys[middle] < key)
                {
                    low = middle + 1;
                }
                else
                {
                    high = middle;
                }
            }

            return keys[low] == key ? low : -1;
        }

        internal char Find(int key)
        {
            int index = IndexOf(_keys, key);
            return index < 0 ? None : _values[index];
        }
    }
}
