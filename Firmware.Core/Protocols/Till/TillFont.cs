using System;
using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>What a till display makes of each code: a user glyph, else the national set, else the code page. Cells that are shown keep their look.</summary>
    internal sealed class TillFont
    {
        // Pages that are no string.
        internal const int Katakana = 1;
        internal const int Blank = 2;
        internal const int Unknown = 3;

        internal const int Sets = 14;

        /// <summary>
        /// Each code's character, bare for the loops over text. Control codes have <see cref="Characters.None"/>, and so has
        /// a code from 80 on until <see cref="Map"/> has looked it up.
        /// </summary>
        internal readonly char[] Known = new char[0x100];

        private const int CodesEach = 12;

        /// <summary>Epson's sets, from the USA, which also gives the codes, to Korea.</summary>
        private readonly string _national = "#$@[\\]^`{|}~" + "#$à°ç§^`éùè¨" + "#$§ÄÖÜ^`äöüß" + "£$@[\\]^`{|}~" + "#$@ÆØÅ^`æøå~" + "#¤ÉÄÖÅÜéäöåü" + "#$@°\\é^ùàòèì"
            + "₧$@¡Ñ¿^`¨ñ}~" + "#$@[¥]^`{|}~" + "#¤ÉÆØÅÜéæøåü" + "#$ÉÆØÅÜéæøåü" + "#$á¡Ñ¿é`íñóú" + "#$á¡Ñ¿éüíñóú" + "#$@[₩]^`{|}~";

        private readonly Screen _screen;
        private readonly Utf8Reader _utf8;

        // The pages that the protocol can select, the power-on one first. Holding a string costs only its header.
        private readonly int[] _numbers;
        private readonly string[] _pages;

        /// <summary>The code of each of the screen's glyphs, or 0.</summary>
        private readonly byte[] _codeOf = new byte[Screen.GlyphCount];

        private int _number;
        private string _page;
        private int _set;
        private int _oldestGlyph;
        private bool _hasGlyphs;
        private bool _showsGlyphs;

        /// <param name="context">Its charset is the page at power-on.</param>
        /// <param name="pages">The numbers of the pages that commands can select, the usual power-on one first.</param>
        internal TillFont(ProtocolContext context, params int[] pages)
        {
            _screen = context.Display.Screen;
            _utf8 = Utf8Reader.For(context.Charset);
            _numbers = new int[pages.Length + 1];
            _pages = new string[_numbers.Length];
            for (int i = 0; i < _numbers.Length; i++)
            {
                _numbers[i] = i > 0 ? pages[i - 1] : context.Page != null ? context.Charset : pages[0];
                _pages[i] = CodePages.UpperHalf(_numbers[i]);
            }

            for (int code = ' '; code < 0x7F; code++)
            {
                Known[code] = (char)code;
            }

            Known[0x7F] = ' ';
        }

        internal int PowerOnPage => _numbers[0];

        /// <summary>A code that shows a euro sign on this page although the page has none there, or 0.</summary>
        private int EuroCode { get; set; }

        internal void Reset(bool keepsGlyphs)
        {
            ShowGlyphs(false);
            SelectSet(0);
            SelectPage(PowerOnPage);
            _utf8?.Reset();
            if (!keepsGlyphs)
            {
                Array.Clear(_codeOf, 0, _codeOf.Length);
                _hasGlyphs = false;
            }
        }

        /// <param name="number">One of the constructor's pages or of the constants.</param>
        /// <param name="euroCode">Where the host expects a euro sign that the page lacks.</param>
        internal void SelectPage(int number, int euroCode = 0)
        {
            // Some hosts select the page before every line.
            if (number == _number && euroCode == EuroCode)
            {
                return;
            }

            int i = 0;
            while (i < _numbers.Length && _numbers[i] != number)
            {
                i++;
            }

            _number = number;
            _page = i < _numbers.Length ? _pages[i] : null;
            EuroCode = euroCode;
            Array.Clear(Known, 0x80, 0x80);
        }

        internal void SelectSet(int set)
        {
            if (set != _set)
            {
                _set = set;
                for (int i = 0; i < CodesEach; i++)
                {
                    Known[_national[i]] = _national[(set * CodesEach) + i];
                }

                OverlayGlyphs();
            }
        }

        internal void ShowGlyphs(bool shows)
        {
            if (shows != _showsGlyphs)
            {
                _showsGlyphs = shows;
                OverlayGlyphs();
            }
        }

        /// <summary>The screen has sixteen glyphs, so a seventeenth takes the place of the oldest.</summary>
        internal void Define(int code, long shape)
        {
            int glyph = GlyphOf(code);
            if (glyph < 0)
            {
                glyph = _oldestGlyph;
                _oldestGlyph = (glyph + 1) % _codeOf.Length;
                Forget(_codeOf[glyph]);
                _codeOf[glyph] = (byte)code;
                _hasGlyphs = true;
                Update(code, glyph);
            }

            _screen.SetGlyph(glyph, shape);
        }

        internal void Forget(int code)
        {
            if (code >= ' ' && GlyphOf(code) is int glyph and >= 0)
            {
                _codeOf[glyph] = 0;
                Update(code, -1);
            }
        }

        /// <returns><see cref="Characters.None"/> in the middle of a UTF-8 character.</returns>
        internal char Map(int code)
        {
            if (code < 0x80 || Known[code] != Characters.None)
            {
                return Known[code];
            }

            int glyph = _showsGlyphs && _hasGlyphs ? GlyphOf(code) : -1;
            if (glyph < 0 && _utf8 != null)
            {
                return _utf8.Push(code);
            }

            return Known[code] = glyph >= 0 ? (char)(Screen.FirstGlyph + glyph)
                : code == EuroCode ? '€'
                : _page != null ? _page[code - 0x80]
                : _number == Katakana && code >= 0xA1 && code <= 0xDF ? (char)(code - 0xA1 + '｡')
                : _number == Unknown ? '?' : ' ';
        }

        private int GlyphOf(int code)
        {
            byte[] codeOf = _codeOf;
            int glyph = 0;
            while (glyph < codeOf.Length && codeOf[glyph] != code)
            {
                glyph++;
            }

            return glyph < codeOf.Length ? glyph : -1;
        }

        private void OverlayGlyphs()
        {
            for (int glyph = 0; _hasGlyphs && glyph < _codeOf.Length; glyph++)
            {
                Update(_codeOf[glyph], glyph);
            }
        }

        private void Update(int code, int glyph)
        {
            if (code >= 0x80)
            {
                Known[code] = Characters.None;
            }
            else if (code >= ' ')
            {
                int place = _set == 0 ? -1 : _national.IndexOf((char)code, 0, CodesEach);
                Known[code] = glyph >= 0 && _showsGlyphs ? (char)(Screen.FirstGlyph + glyph) : place >= 0 ? _national[(_set * CodesEach) + place] : code == 0x7F ? ' ' : (char)code;
            }
        }
    }
}
