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

        /// <summary>The characters of codes 80 to FF, or null for UTF-8.</summary>
        internal char[] Page;

        internal static int SkipNuls(byte[] bytes, int at, int to)
        {
            while (at < to && bytes[at] == 0)
            {
                at++;
            }

            return at;
        }

        internal static int SkipLineEnds(byte[] bytes, int at, int to)
        {
            while (at < to && (char)bytes[at] is '\n' or '\r')
            {
                at++;
            }

            return at;
        }

        /// <summary>Whether a byte above ASCII is sure to start a character that takes a cell, as most letters do.</summary>
        internal bool StartsCell(int b) =>
            Page != null ? b >= 0x80 && Page[b - 0x80] > Graphemes.SoftHyphen : b >= 0xC3 && b <= 0xD1 && (b | 1) != 0xCD;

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
                if (c < 0x80)
                {
                    End = at;
                    return from;
                }

                int start = from;
                if (Page != null)
                {
                    for (char[] page = Page; from < stop && (c = bytes[from] - 0x80) >= 0 && (c = page[c]) > Graphemes.SoftHyphen; from++)
                    {
                        text[at++] = (char)c;
                    }
                }
                else if (c < 0xE0)
                {
                    // Latin, Greek and Cyrillic letters, but no control, soft hyphen or combining mark. A measured hot loop.
                    for (int last = to - 1, tail; from < last && at < limit && (uint)(tail = bytes[from + 1] - 0x80) < 0x40; from += 2)
                    {
                        c = ((bytes[from] - 0xC0) << 6) + tail;
                        if ((uint)(c - 0x370) > 0x482 - 0x370 && (c < 0xA0 || c == Graphemes.SoftHyphen || c >= 0x300))
                        {
                            break;
                        }

                        text[at++] = (char)c;
                    }
                }
                else if (c < 0xF0 && from + 2 < to && (bytes[from + 1] & 0xC0) == 0x80 && (bytes[from + 2] & 0xC0) == 0x80)
                {
                    // Dashes, quotes, signs, arrows and blocks; katakana; user glyphs; the other width of each.
                    c = ((c & 0x0F) << 12) | ((bytes[from + 1] & 0x3F) << 6) | (bytes[from + 2] & 0x3F);
                    bool isSign = c >= 0x2100 || c == '€' || (uint)(c - '‐') <= '‧' - '‐';
                    if (c < 0x2600 ? isSign : (c >= 0x30A0 && c < 0xD800) || (c >= 0xE000 && c < 0xFE00) || c >= 0xFF00)
                    {
                        text[at++] = (char)c;
                        from += 3;
                    }
                }

                if (from == start)
                {
                    End = at;
                    return from;
                }
            }
        }
    }
}
