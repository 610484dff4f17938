namespace VfdFirmware.Core
{
    /// <summary>
    /// The short cut that most text takes: characters that are whole, valid UTF-8 and simply fill one cell each
    /// are copied in one loop. It costs a tenth of the way through <see cref="TextDecoder"/>,
    /// <see cref="AnsiFilter"/> and <see cref="Graphemes"/>, which would give the same.
    /// </summary>
    internal sealed class PlainText
    {
        /// <summary>The index after the last character that <see cref="Copy"/> wrote.</summary>
        internal int End;

        /// <summary>Whether a byte is sure to start a character that takes a cell. Most Latin, Greek and Cyrillic letters do.</summary>
        internal static bool StartsCell(int b) => b <= '~' ? b >= ' ' : b >= 0xC3 && b <= 0xD1 && (b | 1) != 0xCD;

        /// <summary>Copies until the bytes or the room run out, or something comes that is not plain.</summary>
        /// <returns>The index of the first byte not taken.</returns>
        internal int Copy(byte[] bytes, int from, int to, char[] text, int at, int limit)
        {
            while (true)
            {
                // ASCII, with one range check a byte and nothing to keep in step.
                int shift = at - from;
                int stop = to + shift < limit ? to : limit - shift;
                int c = 0;
                for (; from < stop && (uint)((c = bytes[from]) - ' ') <= '~' - ' '; from++)
                {
                    text[from + shift] = (char)c;
                }

                at = from + shift;
                if (c < 0xC2)
                {
                    End = at;
                    return from;
                }

                do
                {
                    int size = c < 0xE0 ? 2 : 3;
                    if (c >= 0xF0 || from + size > to || (bytes[from + 1] & 0xC0) != 0x80 || (size == 3 && (bytes[from + 2] & 0xC0) != 0x80))
                    {
                        c = 0;
                    }
                    else if (size == 2)
                    {
                        // Latin, Greek and Cyrillic letters, but no control and no combining mark.
                        c = ((c & 0x1F) << 6) | (bytes[from + 1] & 0x3F);
                        c = (c >= 0x370 ? c <= 0x482 : c >= 0xA0 && c < 0x300) ? c : 0;
                    }
                    else
                    {
                        // Signs, arrows and blocks; katakana; user glyphs; the other width of each.
                        c = ((c & 0x0F) << 12) | ((bytes[from + 1] & 0x3F) << 6) | (bytes[from + 2] & 0x3F);
                        c = (c < 0x2600 ? c >= 0x2100 || c == '€' : (c >= 0x30A0 && c < 0xD800) || (c >= 0xE000 && c < 0xFE00) || c >= 0xFF00) ? c : 0;
                    }

                    if (c == 0)
                    {
                        End = at;
                        return from;
                    }

                    text[at++] = (char)c;
                    from += size;
                }
                while (from < to && at < limit && (c = bytes[from]) >= 0xC2);
            }
        }
    }
}
