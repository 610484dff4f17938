using System;

namespace VfdFirmware.Core
{
    /// <summary>
    /// Epson's DM-D customer displays. Clients mix in the CD5220's escapes, so those are taken too. This half has the
    /// state that lasts beyond a command: the printer's turn, macros, blinking and windows.
    /// </summary>
    internal partial class EscPosProtocol : TillProtocol
    {
        private const int Unit = 0x1F;
        private const int Windows = 4;
        private const int BlinkUnitUs = 50_000;
        private const int MostMacroBytes = 80;

        /// <summary>Each window's first and last column and row, from 1; or zeros.</summary>
        private readonly byte[] _windows = new byte[4 * Windows];

        private readonly byte[] _macro = new byte[MostMacroBytes + 1];
        private Diversion _diversion;

        /// <summary>The bytes left to skip, or how many of ESC = the printer's data has ended in.</summary>
        private int _progress;

        private bool _hasMarquee;
        private int _blinkUs;
        private long _blinkAt;
        private int _macroLength;
        private int _macroAt;
        private int _macroCharacterUs;
        private int _macroPauseUs;
        private long _playAt;

        internal EscPosProtocol(ProtocolContext context)
            : base(context, new TillFont(context, 437, 850, 860, 863, 865, 1252, 866, 852, 858, 1251, 28597), true)
        {
            FewestArguments[Escape] = FewestArguments[Unit] = FewestArguments[0x02] = 1;

            // LCDd 0.5.9 ends each command with it.
            FewestArguments[0x00] = Padding;
        }

        private enum Diversion
        {
            Printer,
            Skip,
            Recording,

            /// <summary>A macro or a marquee runs until the next byte.</summary>
            Playing,
        }

        internal override void Silence()
        {
            // No pause ends the printer's turn, or the ESC = that begins it.
            bool maySelect = Wanted != 0 && Command[0] == Escape && (Count == 1 || Command[1] == '=');
            if (!maySelect)
            {
                base.Silence();
            }

            _macroLength = IsDiverted && _diversion == Diversion.Recording ? 0 : _macroLength;
            IsDiverted &= _diversion == Diversion.Printer || _diversion == Diversion.Playing;
        }

        internal override bool Tick(long now, long quietUs)
        {
            bool blinks = _blinkUs != 0 && now >= _blinkAt;
            if (blinks)
            {
                Screen.On = _blinkAt == 0 || !Screen.On;
                _blinkAt = now + _blinkUs;
            }

            bool plays = IsDiverted && _diversion == Diversion.Playing && !_hasMarquee && now >= _playAt;
            if (plays)
            {
                PlayMacro(now);
            }

            return base.Tick(now, quietUs) || blinks || plays;
        }

        protected override void Reset(bool keepsMemory)
        {
            Array.Clear(_windows, 0, _windows.Length);
            HasWindows = _hasMarquee = false;
            _blinkUs = 0;
            _macroLength = keepsMemory ? _macroLength : 0;
            Cursor.Mode = EdgeMode.Overwrite;
            ShowCursor(false);
            base.Reset(keepsMemory);
        }

        protected override int Divert(byte[] bytes, int from, int to)
        {
            Effort += 10;
            switch (_diversion)
            {
                case Diversion.Printer:
                    return Overhear(bytes, from, to);
                case Diversion.Skip:
                    int count = to - from < _progress ? to - from : _progress;
                    IsDiverted = (_progress -= count) != 0;
                    return from + count;
                case Diversion.Recording:
                    return Record(bytes[from]) ? from + 1 : from;
                default:
                    IsDiverted = false;
                    base.Silence();
                    MoveTo(0, 0);
                    Clear(_hasMarquee);
                    _hasMarquee = false;
                    return from;
            }
        }

        protected override void NoteCursor()
        {
            base.NoteCursor();
            if (HasWindows)
            {
                FindWindow();
            }
        }

        /// <summary>Gives the cursor the edges of the window that it is in, or of the screen.</summary>
        protected virtual void FindWindow()
        {
            if (HasWindows)
            {
                int at = Overlap(Cursor.Column + 1, Cursor.Row + 1, Cursor.Column + 1, Cursor.Row + 1, -1);
                byte[] w = _windows;
                Cursor.KeepWithin(at < 0 ? 0 : w[at] - 1, at < 0 ? 0 : w[at + 1] - 1, at < 0 ? Screen.Width - 1 : w[at + 2] - 1, at < 0 ? LastRow : w[at + 3] - 1);
            }
        }

        /// <summary>ESC W n m, and x1 y1 x2 y2 unless m cancels.</summary>
        protected virtual int StepWindow(int count)
        {
            byte[] c = Command;
            int sets = Switch(c[3]);
            int wanted = count < 4 ? 4 : sets == 1 ? 8 : 4;
            int at = (c[2] - 1) * 4;
            if (count < wanted || at < 0 || at >= _windows.Length || sets < 0)
            {
                return count < wanted ? wanted : Done;
            }

            if (sets == 0)
            {
                Array.Clear(_windows, at, 4);
            }
            else if (c[4] >= 1 && c[4] <= c[6] && c[6] <= Screen.Width && c[5] >= 1 && c[5] <= c[7] && c[7] <= Screen.Height && Overlap(c[4], c[5], c[6], c[7], at) < 0)
            {
                Array.Copy(c, 4, _windows, at, 4);
                HasWindows = true;
            }

            FindWindow();
            return Done;
        }

        /// <returns>0 or 1, which may come as a digit; or -1.</returns>
        private static int Switch(int argument) => (argument & ~1) == 0 || (argument & ~1) == '0' ? argument & 1 : -1;

        /// <returns>The index of another window that has any of these cells, or -1.</returns>
        private int Overlap(int left, int top, int right, int bottom, int except)
        {
            byte[] w = _windows;
            for (int at = 0; at < w.Length; at += 4)
            {
                if (at != except && left <= w[at + 2] && right >= w[at] && top <= w[at + 3] && bottom >= w[at + 1])
                {
                    return at;
                }
            }

            return -1;
        }

        private void MoveTo(int row, int column)
        {
            if (row >= 0 && row <= LastRow && column >= 0 && column < Screen.Width)
            {
                Cursor.MoveTo(row, column);
                FindWindow();
            }
        }

        private int BeginDiversion(Diversion diversion, int progress)
        {
            _diversion = diversion;
            _progress = progress;
            IsDiverted = diversion != Diversion.Skip || progress != 0;
            return Done;
        }

        /// <summary>ESC = n. Bit 1 is the display. Clones take digits too.</summary>
        private void Select(int listeners)
        {
            listeners -= listeners > '0' ? '0' : 0;
            if (listeners == 1)
            {
                BeginDiversion(Diversion.Printer, 0);
            }
            else if (listeners == 2 || listeners == 3)
            {
                IsDiverted = false;
            }
        }

        /// <summary>A printer's data holds images, so it is not parsed: only the next ESC = n is looked for.</summary>
        private int Overhear(byte[] bytes, int from, int to)
        {
            while (_progress == 0 && from < to && bytes[from] != Escape)
            {
                from++;
            }

            if (from < to)
            {
                int b = bytes[from++];
                bool isArgument = _progress == 2;
                _progress = b == Escape ? 1 : _progress == 1 && b == '=' ? 2 : 0;
                if (isArgument)
                {
                    Select(b);
                }
            }

            return from;
        }

        /// <returns>False if the macro is abandoned, and the byte is ordinary input.</returns>
        private bool Record(int b)
        {
            bool afterUnit = _macroLength > 0 && _macro[_macroLength - 1] == Unit;
            if (afterUnit && b == ':')
            {
                _macroLength--;
                IsDiverted = false;
            }
            else if ((afterUnit && b == '^') || _macroLength > MostMacroBytes || (_macroLength == MostMacroBytes && b != Unit))
            {
                _macroLength = 0;
                IsDiverted = false;
                Command[0] = Unit;
                Count = 1;
                Wanted = afterUnit ? 2 : 0;
                return false;
            }
            else
            {
                _macro[_macroLength++] = (byte)b;
            }

            return true;
        }

        /// <summary>One byte a tick. A pass starts on a clear screen.</summary>
        private void PlayMacro(long now)
        {
            IsDiverted = false;
            if (_macroAt == 0)
            {
                base.Silence();
                Clear(false);
            }

            bool isCharacter = Wanted == 0 && _macro[_macroAt] >= ' ';
            _macroAt = Feed(_macro, _macroAt, _macroAt + 1);
            _playAt = now + (_macroAt >= _macroLength ? _macroPauseUs : 0) + (isCharacter ? _macroCharacterUs : 0);
            _macroAt = _macroAt >= _macroLength ? 0 : _macroAt;
            if (_macroLength != 0)
            {
                BeginDiversion(Diversion.Playing, 0);
            }
        }
    }
}
