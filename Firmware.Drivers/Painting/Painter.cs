using System;

namespace VfdFirmware.Drivers
{
    /// <summary>
    /// Makes the glass match a <see cref="Screen"/>. It sends only the cells that changed, finds each
    /// character in the ROM or draws it into a glyph slot, and allocates nothing.
    /// </summary>
    /// <remarks>
    /// Every second or two it also resynchronises the module and sends everything again, which heals
    /// any fault and cannot be seen. So keep calling it while the picture stands still.
    /// </remarks>
    public sealed class Painter
    {
        /// <summary>The screen that the next frame is taken from.</summary>
        internal Screen Source;

        // Bounds on one slice, which keep the caller's loop going. On the U series a cell takes only its
        // pin calls, and a poll ten times as many; the other modules need up to 250 µs a cell.
        private const int USeriesSliceCells = 44;
        private const int SliceCells = 20;
        private const int PolledSliceCells = 4;

        private readonly ModuleDriver _driver;
        private readonly FrameEncoder _encoder;
        private readonly GlyphSlots _slots;
        private readonly int _width;

        /// <summary>Only the U series can be switched off, and is known to redraw the cells of a redefined glyph.</summary>
        private readonly bool _isUSeries;

        /// <summary>What the glass is believed to show.</summary>
        private readonly ushort[] _shown;

        /// <summary>The glass with the cells taken off whose glyph slot or font is about to change.</summary>
        private readonly ushort[] _vacated;

        /// <summary>Painted in place of the source while a module without an off switch is dark.</summary>
        private readonly Screen _dark;

        private Stage _stage;
        private int _cell;
        private int _reloaded;
        private bool _refreshing;
        private long _refreshAt;
        private int _ceiling = 100;
        private bool _lit;
        private int _brightness;
        private CursorStyle _cursor;
        private int _cursorCell;
        private int _blinkMs;
        private bool _restyled;

        /// <summary>Creates a painter, which starts the driver when first called.</summary>
        /// <param name="screen">The picture wanted.</param>
        /// <param name="driver">The driver of a module of the screen's size.</param>
        public Painter(Screen screen, ModuleDriver driver)
        {
            Module module = driver.Module;
            Require.That(screen.Width == module.Columns && screen.Height == module.Rows, "the screen must be of the module's size");
            Source = screen;
            _driver = driver;
            _width = screen.Width;
            _isUSeries = module.Family == ModuleFamily.U;
            _dark = _isUSeries ? null : new Screen(module);
            _encoder = new FrameEncoder(driver);
            _slots = _encoder.Slots;
            _shown = new ushort[screen.Cells.Length];
            _vacated = new ushort[screen.Cells.Length];
            driver.Restart();
        }

        private enum Stage
        {
            Idle,
            Vacate,
            Resynchronize,
            Glyphs,
            Cells,
            Style,
            Drain,
        }

        /// <summary>A limit on the screen's brightness, for a display that nobody is updating.</summary>
        internal int Ceiling
        {
            get => _ceiling;
            set
            {
                Source.Restyled |= value != _ceiling;
                _ceiling = value;
            }
        }

        /// <summary>Paints until the glass matches the screen.</summary>
        public void Flush()
        {
            while (Paint() || Source.IsDirty)
            {
            }
        }

        /// <summary>Does a bounded slice of the work: a row or two, or a glyph. Edits made during a frame wait for the next one.</summary>
        /// <returns>Whether the frame needs more calls.</returns>
        public bool Paint() => Paint(_driver.Clock.Now());

        internal bool Paint(long now)
        {
            if (!_driver.IsReady())
            {
                return true;
            }

            if (_driver.JustStarted)
            {
                StartOver(now);
            }

            if (_stage == Stage.Idle)
            {
                if (Source.DirtyTo == 0 && !Source.Restyled && now < _refreshAt)
                {
                    return false;
                }

                BeginFrame(now);
            }

            switch (_stage)
            {
                case Stage.Vacate:
                    if (PaintSlice(_vacated))
                    {
                        Enter(_refreshing ? Stage.Resynchronize : Stage.Glyphs);
                    }

                    return true;
                case Stage.Resynchronize:
                    Resynchronize(now);
                    return true;
                case Stage.Glyphs:
                    LoadGlyph();
                    return true;
                case Stage.Cells:
                    if (!PaintSlice(_encoder.Codes))
                    {
                        return true;
                    }

                    _stage = Stage.Style;
                    return _driver.ReadyAt != 0 || Finish(now);
                default:
                    return Finish(now);
            }
        }

        private void StartOver(long now)
        {
            _driver.JustStarted = false;
            for (int i = 0; i < _shown.Length; i++)
            {
                _shown[i] = CellCode.Blank;
            }

            _slots.InUse = 0;
            _slots.Forget(false);
            _stage = Stage.Idle;
            _refreshAt = now + _driver.RefreshUs;
            Source.DirtyFrom = 0;
            Source.DirtyTo = _shown.Length;
            Source.Restyled = true;
        }

        /// <summary>Takes all that the frame needs from the screen, which may then be edited again.</summary>
        private void BeginFrame(long now)
        {
            Screen screen = Source;
            int from = screen.DirtyFrom;
            int to = screen.DirtyTo;
            screen.DirtyTo = 0;
            _refreshing = now >= _refreshAt;
            bool whole = false;
            if (_restyled = screen.Restyled)
            {
                screen.Restyled = false;
                _brightness = screen.Brightness < _ceiling ? screen.Brightness : _ceiling;
                whole = _lit != (_lit = screen.On && _brightness != 0);
                _cursor = _lit ? screen.Cursor : CursorStyle.Off;
                _cursorCell = screen.CursorCell;
                _blinkMs = screen.BlinkMs;
                if (!_lit && _isUSeries)
                {
                    // Off first, so that text sent with it is not glimpsed.
                    _driver.Show(false, _brightness, _cursor, 0, _blinkMs);
                }
            }

            if (to == 0 && !_restyled)
            {
                // Only the refresh is due, and the last frame's codes still hold.
                Enter(Stage.Resynchronize);
                return;
            }

            _encoder.Encode(_lit || _isUSeries ? screen : _dark, whole ? 0 : from, whole ? _shown.Length : to);
            if (_slots.Taken != 0 || _encoder.FontChanged)
            {
                PlanVacating();
                Enter(Stage.Vacate);
            }
            else
            {
                Enter(_refreshing ? Stage.Resynchronize : _slots.Stale != 0 ? Stage.Glyphs : Stage.Cells);
            }
        }

        private void Enter(Stage stage)
        {
            _stage = stage;
            _cell = _encoder.From;
        }

        /// <summary>A cell whose code is about to mean another shape gets its new character now, or a blank until that is ready.</summary>
        private void PlanVacating()
        {
            for (int i = 0; i < _shown.Length; i++)
            {
                int code = _shown[i];
                if (IsInSlots(code, _slots.Taken) || (_encoder.FontChanged && (code & CellCode.National) != 0))
                {
                    code = _encoder.Codes[i];
                    code = (code & (CellCode.Glyph | CellCode.National)) != 0 ? CellCode.Blank : code;
                }

                _vacated[i] = (ushort)code;
            }
        }

        private static bool IsInSlots(int code, int slots) => (code & CellCode.Glyph) != 0 && ((slots >> CellCode.Selector(code)) & 1) != 0;

        /// <summary>All healing is this: forget what the glass shows, and paint again.</summary>
        private void Resynchronize(long now)
        {
            _refreshAt = now + _driver.RefreshUs;
            _driver.Resynchronize();
            Array.Clear(_shown, 0, _shown.Length);

            // Where a module drops its oldest glyph, filling every slot pushes out one that noise defined.
            _slots.Forget(!_isUSeries);
            _encoder.From = 0;
            _encoder.To = _shown.Length;
            Enter(Stage.Glyphs);
        }

        private void LoadGlyph()
        {
            if (_slots.Stale != 0)
            {
                int slot = 0;
                while (((_slots.Stale >> slot) & 1) == 0)
                {
                    slot++;
                }

                int loaded = _driver.LoadGlyph(slot, _slots.Shapes);
                _slots.MarkLoaded(loaded);
                _reloaded |= loaded;
                return;
            }

            // The other datasheets do not promise that cells follow a new definition.
            for (int i = 0; !_isUSeries && !_refreshing && i < _shown.Length; i++)
            {
                if (IsInSlots(_shown[i], _reloaded))
                {
                    _shown[i] = CellCode.None;
                }
            }

            _reloaded = 0;
            Enter(Stage.Cells);
        }

        /// <summary>Writes the next runs of cells that differ.</summary>
        /// <returns>Whether there are no more.</returns>
        private bool PaintSlice(ushort[] wanted)
        {
            ushort[] shown = _shown;
            int budget = _driver.PollsAlways ? PolledSliceCells : _isUSeries ? USeriesSliceCells : SliceCells;
            int end = _encoder.To;
            int i = _cell;
            while (true)
            {
                // Two tight scans over locals: for the start of a run, and for its end.
                while (i < end && wanted[i] == shown[i])
                {
                    i++;
                }

                if (i >= end || budget <= 0)
                {
                    _cell = i;
                    return i >= end;
                }

                int from = i;
                int room = _width - (i % _width);
                int limit = i + (budget < room ? budget : room);
                limit = limit < end ? limit : end;
                while (++i < limit && wanted[i] != shown[i])
                {
                }

                _driver.WriteCells(wanted, from, i);
                Array.Copy(wanted, from, shown, from, i - from);

                // The address that starts a run costs about two cells.
                budget -= i - from + 2;
            }
        }

        /// <summary>Sends the style, then waits for a serial line to drain.</summary>
        private bool Finish(long now)
        {
            if (_stage == Stage.Style && (_restyled || _refreshing || _cursor != CursorStyle.Off))
            {
                _stage = Stage.Drain;
                _driver.Show(_lit, _brightness, _cursor, _cursorCell, _blinkMs);
                if (_driver.ReadyAt != 0)
                {
                    return true;
                }
            }

            if (_refreshing)
            {
                // On a slow bus a refresh could otherwise follow straight on the last one.
                long earliest = now + (_driver.RefreshUs / 4 * 3);
                _refreshAt = earliest > _refreshAt ? earliest : _refreshAt;
            }

            _stage = Stage.Idle;
            return false;
        }
    }
}
