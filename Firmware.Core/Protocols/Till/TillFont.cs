using System;
using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>Turns a till's codes into characters: a user glyph, else the national set, else the code page.</summary>
    internal sealed class TillFont
    {
        // Pages that have no table.
        internal const int Katakana = 1;
        internal const int Blank = 2;
        internal const int Unknown = 3;

        internal const int Sets = 14;

        /// <summary>Each code's character once it is known, or <see cref="Characters.None"/>. Bare for a hot loop.</summary>
        internal readonly char[] Cache = new char[0x100];

        /// <summary>The first byte that <see cref="Decode"/> did not take.</summary>
        internal int NextByte;

        private const int CodesEach = 12;

        /// <summary>So many lookups still leave the loop its turn.</summary>
        private const int MostBytes = 40;

        /// <summary>Epson's sets, from the USA, which also gives the codes, to Korea.</summary>
        private readonly string _national = "#$@[\\]^`{|}~" + "#$à°ç§^`éùè¨" + "#$§ÄÖÜ^`äöüß" + "£$@[\\]^`{|}~" + "#$@ÆØÅ^`æøå~"
            + "#¤ÉÄÖÅÜéäöåü" + "#$@°\\é^ùàòèì" + "₧$@¡Ñ¿^`¨ñ}~" + "#$@[¥]^`{|}~" + "#¤ÉÆØÅÜéæøåü" + "#$ÉÆØÅÜéæøåü"
            + "#$á¡Ñ¿é`íñóú" + "#$á¡Ñ¿éüíñóú" + "#$@[₩]^`{|}~";

        private readonly GlyphCodes _glyphs = new(Screen.GlyphCount);
        private readonly Screen _screen;
        private readonly Utf8Reader _utf8;

        // The pages that the protocol can select, the power-on one first. They are held as arrays, since some hosts change
        // the page for each accent, and to look a character up in a string takes as long as several bytes on the line.
        private readonly int[] _numbers;
        private readonly char[][] _pages;

        private int _number;
        private char[] _page;
        private int _euroCode;
        private int _set;
        private bool _hasGlyphs;
        private bool _showsGlyphs;

        /// <param name="context">Its charset is the page at power-on.</param>
        /// <param name="pages">The numbers of the pages that commands can select, the usual power-on one first.</param>
        internal TillFont(ProtocolContext context, params int[] pages)
        {
            _screen = context.Display.Screen;
            _utf8 = Utf8Reader.For(context.Charset);
            int powerOnPage = context.Page != null ? context.Charset : pages[0];
            _numbers = new int[pages.Length + 1];
            _pages = new char[_numbers.Length][];
            for (int i = 0; i < _numbers.Length; i++)
            {
                _numbers[i] = i == 0 ? powerOnPage : pages[i - 1];
                _pages[i] = _numbers[i] == context.Charset ? context.Page
                    : i > 0 && _numbers[i] == powerOnPage ? _pages[0]
                    : CodePages.UpperHalf(_numbers[i]).ToCharArray();
            }
        }

        internal int PowerOnPage => _numbers[0];

        internal void Reset(bool keepsGlyphs)
        {
            ShowGlyphs(false);
            SelectSet(0);
            SelectPage(PowerOnPage);
            _utf8?.Reset();
            if (!keepsGlyphs && _hasGlyphs)
            {
                _hasGlyphs = false;
                _glyphs.RemoveAll();
            }
        }

        /// <param name="number">One of the constructor's pages or of the constants.</param>
        /// <param name="euroCode">Where the host expects a euro sign that the page lacks, or 0.</param>
        internal void SelectPage(int number, int euroCode = 0)
        {
            // Some hosts select the page before every line.
            if (number == _number && euroCode == _euroCode)
            {
                return;
            }

            int[] numbers = _numbers;
            int count = numbers.Length;
            int i = 0;
            while (i < count && numbers[i] != number)
            {
                i++;
            }

            _number = number;
            _page = i < count ? _pages[i] : null;
            _euroCode = euroCode;
            if (_page == null || _utf8 != null || (_showsGlyphs && _hasGlyphs))
            {
                Array.Clear(Cache, 0x80, 0x80);
            }
            else
            {
                Array.Copy(_page, 0, Cache, 0x80, 0x80);
                Cache[euroCode] = euroCode == 0 ? Characters.None : '€';
            }
        }

        internal void SelectSet(int set)
        {
            for (int i = 0; set != _set && i < CodesEach; i++)
            {
                Cache[_national[i]] = Characters.None;
            }

            _set = set;
        }

        internal void ShowGlyphs(bool shows)
        {
            if (shows != _showsGlyphs && _hasGlyphs)
            {
                foreach (byte code in _glyphs.Codes)
                {
                    Cache[code] = Characters.None;
                }
            }

            _showsGlyphs = shows;
        }

        internal void DefineGlyph(int code, long shape)
        {
            if (_glyphs.Of[code] == Characters.None)
            {
                Cache[_glyphs.OldestCode] = Characters.None;
                _glyphs.Add(code);
                _hasGlyphs = true;
                Cache[code] = Characters.None;
            }

            _screen.SetGlyph(_glyphs.Of[code] - Screen.FirstGlyph, shape);
        }

        internal void RemoveGlyph(int code)
        {
            _glyphs.Remove(code);
            Cache[code] = Characters.None;
        }

        /// <summary>Puts characters into a span of text, up to the first control code.</summary>
        /// <returns>The index after the last character.</returns>
        internal int Decode(byte[] bytes, int from, int to, char[] text, int end, int limit)
        {
            char[] cache = Cache;
            to = to - from < MostBytes ? to : from + MostBytes;
            for (; from < to && end < limit; from++)
            {
                char c = cache[bytes[from]];
                if (c == Characters.None)
                {
                    if (bytes[from] < ' ')
                    {
                        break;
                    }

                    c = LookUp(bytes[from]);
                    if (c == Characters.None)
                    {
                        continue;
                    }
                }

                text[end++] = c;
            }

            NextByte = from;
            return end;
        }

        /// <returns><see cref="Characters.None"/> in the middle of a UTF-8 character.</returns>
        private char LookUp(int code)
        {
            if (_showsGlyphs && _glyphs.Of[code] != Characters.None)
            {
                return Cache[code] = _glyphs.Of[code];
            }

            if (code >= 0x80 && _utf8 != null)
            {
                return _utf8.Push(code);
            }

            return Cache[code] = code < 0x80 ? FromSet(code) : FromPage(code);
        }

        private char FromSet(int code)
        {
            int place = _set == 0 ? -1 : _national.IndexOf((char)code, 0, CodesEach);
            char plain = code == 0x7F ? ' ' : (char)code;
            return place < 0 ? plain : _national[(_set * CodesEach) + place];
        }

        private char FromPage(int code) => _number switch
        {
            _ when code == _euroCode => '€',
            _ when _page != null => _page[code - 0x80],
            Katakana when code is >= 0xA1 and <= 0xDF => (char)(code - 0xA1 + '｡'),
            Unknown => '?',
            _ => ' ',
        };
    }
}
