using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>
    /// What the till displays share: text, commands that are control codes with arguments, lines of text that end in CR, and a
    /// printer on the same port. A command with an argument out of range is swallowed. Nothing here writes to flash.
    /// </summary>
    internal abstract class TillProtocol : Protocol
    {
        /// <summary>From <see cref="Step"/>: the command is over.</summary>
        protected const int Done = 0;

        /// <summary>The same, and its last byte turns out to belong to what follows.</summary>
        protected const int NotMine = -1;

        /// <summary>In <see cref="FewestArguments"/>: the code is padding, and <see cref="Step"/> never sees it.</summary>
        protected const byte Padding = 0xFF;

        protected const int Escape = 0x1B;

        protected readonly Display Display;
        protected readonly Screen Screen;
        protected readonly TillFont Font;
        protected readonly TillCursor Cursor;
        protected readonly TillClock Clock;
        protected readonly int LastRow;

        /// <summary>
        /// For each control code, how many bytes follow it before <see cref="Step"/> first sees it. With none, the code is the whole command.
        /// Calls are most of a command's cost.
        /// </summary>
        protected readonly byte[] FewestArguments = new byte[' '];

        /// <summary>The control code and its arguments.</summary>
        protected readonly byte[] Command = new byte[12];

        /// <summary>A line of text after a command.</summary>
        protected readonly char[] Line = new char[48];

        /// <summary>How many bytes <see cref="Command"/> has, and at how many it is looked at again: 0 outside a command.</summary>
        protected int Count;

        protected int Wanted;

        /// <summary>Whether the bytes go to <see cref="Divert"/>.</summary>
        protected bool IsDiverted;

        /// <summary>Whether any character may take the cursor into other edges, so that text goes one at a time.</summary>
        protected bool HasWindows;

        /// <summary>Text that follows a clear within this counts as the same frame.</summary>
        private const int FramePauseUs = 30_000;

        private const int StepEffort = 18;

        /// <summary>The characters in <see cref="Line"/>, or -1 if none is being read.</summary>
        private int _lineLength = -1;

        // Since a clear, the glass keeps the old picture until so many characters have come, or the host pauses.
        private int _awaited;
        private bool _hasPrinted;

        protected TillProtocol(ProtocolContext context, TillFont font, bool clockHasSeconds)
        {
            Display = context.Display;
            Screen = Display.Screen;
            LastRow = Screen.Height - 1;
            Font = font;
            Cursor = new TillCursor(Screen);
            Clock = new TillClock(Screen, clockHasSeconds);
        }

        internal override void Start()
        {
            Screen.Reset();
            Reset(false);
        }

        internal override int Feed(byte[] bytes, int from, int to)
        {
            Effort = 0;
            while (from < to && Effort < MostEffort)
            {
                int b = bytes[from];
                if (IsDiverted)
                {
                    from = Divert(bytes, from, to);
                }
                else if (_lineLength >= 0)
                {
                    from = ReadLine(bytes, from, to);
                }
                else if (Wanted != 0)
                {
                    from = ReadCommand(bytes, from, to, Count, Wanted);
                }
                else if (b >= ' ')
                {
                    from = Print(bytes, from, to);
                }
                else
                {
                    int arguments = FewestArguments[b];
                    Command[0] = (byte)b;
                    from++;
                    if (arguments == 0)
                    {
                        Step(1);
                        Effort += StepEffort;
                    }
                    else if (arguments != Padding)
                    {
                        from = ReadCommand(bytes, from, to, 1, 1 + arguments);
                    }
                }
            }

            Screen.PlaceCursor(Cursor.Cell);
            return from;
        }

        internal override void Silence()
        {
            Wanted = 0;
            _lineLength = -1;
        }

        internal override bool Tick(long now, long quietUs)
        {
            if (quietUs >= FramePauseUs && Display.Frames.IsHeld)
            {
                Display.Frames.End();
            }

            return Clock.Tick(now);
        }

        /// <summary>The command has so many bytes: carries it out, or asks for more.</summary>
        /// <returns>The count at which to be called again, or <see cref="Done"/> or <see cref="NotMine"/>.</returns>
        protected abstract int Step(int count);

        /// <summary>Takes bytes that are not for the glass.</summary>
        /// <returns>The index of the first byte not taken.</returns>
        protected abstract int Divert(byte[] bytes, int from, int to);

        /// <summary>The <see cref="Line"/> that the command asked for has ended.</summary>
        protected abstract void TakeLine(int length);

        /// <summary>Goes to the power-on state.</summary>
        /// <param name="keepsMemory">Whether glyphs and the time stay.</param>
        protected virtual void Reset(bool keepsMemory)
        {
            Cursor.KeepWithin(0, 0, Screen.Width - 1, LastRow);
            Clear(false);
            Font.Reset(keepsMemory);
            Screen.Brightness = 100;
            Screen.On = true;
            Effort += 300;
            if (!keepsMemory)
            {
                Clock.Set(0, 0);
            }
        }

        /// <summary>Blanks the window, or the cursor's row of it. Hosts redraw straight after, so the blank must not reach the glass at once.</summary>
        protected void Clear(bool onlyTheRow)
        {
            // A second clear shows what was drawn after the first, so a host that never pauses is still seen.
            if (_hasPrinted || !Display.Frames.IsHeld)
            {
                Display.Frames.Begin();
            }

            if (!onlyTheRow && Clock.IsShown)
            {
                Clock.Hide();
            }

            _hasPrinted = false;
            _awaited = Cursor.Clear(onlyTheRow);
            Effort += 60;
        }

        /// <summary>Two bytes of the command, read as digits.</summary>
        protected int Decimal(int at) => ((Command[at] - '0') * 10) + Command[at + 1] - '0';

        protected int BeginLine()
        {
            _lineLength = 0;
            return Done;
        }

        /// <summary>The four levels of the originals become the four of our modules.</summary>
        protected void SetLevel(int level) => Screen.Brightness = level >= 1 && level <= 4 ? level * 25 : Screen.Brightness;

        protected void ShowCursor(bool shows) => Screen.Cursor = shows ? CursorStyle.Underline : CursorStyle.Off;

        /// <summary>The cursor has moved, or is about to print. That only matters to the clock and to windows.</summary>
        protected virtual void NoteCursor()
        {
            if (Clock.IsShown && Cursor.Row == LastRow)
            {
                Clock.Hide();
            }
        }

        protected void Print(int code)
        {
            if (Font.Map(code) is char c and not Characters.None)
            {
                Cursor.Print(c);
                NotePrinted(1);
            }
        }

        protected void NotePrinted(int count)
        {
            _hasPrinted = true;
            if (_awaited > 0 && (_awaited -= count) <= 0)
            {
                Display.Frames.End();
            }
        }

        private int Print(byte[] bytes, int from, int to)
        {
            if (Clock.IsShown || HasWindows)
            {
                // A run must not slip into the clock's row unnoticed.
                NoteCursor();
                int rowEnd = from + Screen.Width - Cursor.Column;
                to = rowEnd < to ? rowEnd : to;
            }

            int next = Font.Known[bytes[from]] != Characters.None && !HasWindows ? Cursor.PrintRun(Font.Known, bytes, from, to) : from;
            Effort += 45;
            if (next != from)
            {
                NotePrinted(next - from);
            }
            else
            {
                Print(bytes[next++]);
                if (HasWindows)
                {
                    Effort += 45;
                    NoteCursor();
                }
            }

            return next;
        }

        private int ReadCommand(byte[] bytes, int from, int to, int count, int wanted)
        {
            byte[] command = Command;
            while (from < to)
            {
                command[count++] = bytes[from++];
                if (count == wanted)
                {
                    Count = count;
                    wanted = Step(count);
                    Effort += StepEffort;
                    if (wanted <= Done)
                    {
                        Wanted = 0;
                        return wanted == NotMine ? from - 1 : from;
                    }

                    count = Count;
                    to = Effort < MostEffort ? to : from;
                }
            }

            Count = count;
            Wanted = wanted;
            return from;
        }

        /// <summary>What does not fit is dropped. A 1C, which splits a marquee into parts, is a space.</summary>
        private int ReadLine(byte[] bytes, int from, int to)
        {
            char[] line = Line;
            char[] known = Font.Known;
            int length = _lineLength;
            int room = line.Length;
            for (; from < to; from++)
            {
                char c = known[bytes[from]];
                if (c == Characters.None)
                {
                    int b = bytes[from];
                    if (b == '\r' || Effort >= MostEffort)
                    {
                        break;
                    }

                    if (length == room || (c = b >= 0x80 ? Font.Map(b) : b == 0x1C ? ' ' : c) == Characters.None)
                    {
                        continue;
                    }

                    Effort += 25;
                }

                if (length < room)
                {
                    line[length++] = c;
                }
            }

            _lineLength = length;
            if (from < to && bytes[from] == '\r')
            {
                _lineLength = -1;
                Effort += 150;
                TakeLine(length);
                from++;
            }

            return from;
        }
    }
}
