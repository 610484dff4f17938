using System;
using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>Which character codes a host has given glyphs to. When the glyphs run out, a new code takes that of the oldest.</summary>
    internal sealed class GlyphCodes
    {
        /// <summary>Each code's glyph as a cell holds it, or <see cref="Characters.None"/>. It is bare for the loops over text.</summary>
        internal readonly char[] Of = new char[0x100];

        /// <summary>The code that each glyph was last given to.</summary>
        internal readonly byte[] Codes;

        private int _oldest;

        internal GlyphCodes(int glyphs)
        {
            Codes = new byte[glyphs];
        }

        /// <summary>The code that the next new one takes its glyph from.</summary>
        internal int OldestCode => Codes[_oldest];

        /// <returns>False if the code has a glyph already. That keeps its age.</returns>
        internal bool Add(int code)
        {
            if (Of[code] != Characters.None)
            {
                return false;
            }

            char glyph = (char)(Screen.FirstGlyph + _oldest);
            if (Of[OldestCode] == glyph)
            {
                Remove(OldestCode);
            }

            Of[code] = glyph;
            Codes[_oldest] = (byte)code;
            _oldest = (_oldest + 1) % Codes.Length;
            return true;
        }

        internal void Remove(int code) => Of[code] = Characters.None;

        internal void RemoveAll() => Array.Clear(Of, 0, Of.Length);

        internal void Reset()
        {
            RemoveAll();
            _oldest = 0;
        }
    }
}
