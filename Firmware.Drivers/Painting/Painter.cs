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
        private readonly ModuleDriver _driver;
        private readonly GlyphSlots _slots;
        private readonly FrameEncoder _encoder;
        private readonly ShownCells _glass;
        private readonly int _cells;

        private Screen _source;
        private Stage _stage;
        private int _driverStarts;
        private int _ceiling = 100;

        /// <summary>Whether the next frame must take the screen's style, although that was not edited.</summary>
        private bool _mustRestyle;

        private bool _refreshing;
        private long _refreshAt;

        /// <summary>The glyph slots that this frame has loaded.</summary>
        private int _reloaded;

        // The frame's style, and whether it differs from the last frame's.
        private bool _restyled;
        private bool _lit;
        private int _brightness;
        private CursorStyle _cursor;
        private int _cursorCell;
        private int _blinkMs;

        /// <summary>Creates a painter, which starts the driver when first called.</summary>
        /// <param name="screen">The picture wanted.</param>
        /// <param name="driver">The driver of a module of the screen's size.</param>
        public Painter(Screen screen, ModuleDriver driver)
        {
            Module module = driver.Module;
            Require.That(screen.Width == module.Columns && screen.Height == module.Rows, "the screen must be of the module's size");
            _source = screen;
            _driver = driver;
            _cells = screen.Cells.Length;
            _slots = new GlyphSlots(module.GlyphSlots);
            _encoder = new FrameEncoder(driver, _slots);
            _glass = new ShownCells(driver);
            _driverStarts = driver.Starts;
            driver.Restart();
        }

        /// <summary>The stages of a frame, in their order. Most frames skip most of them.</summary>
        private enum Stage
        {
            Idle,
            Encode,
            Vacate,
            Resynchronize,
            Glyphs,
            Cells,
            Style,
            Drain,
        }

        /// <summary>The screen that the next frame is taken from.</summary>
        internal Screen Source => _source;

        /// <summary>A limit on the screen's brightness, for a display that nobody is updating.</summary>
        internal int Ceiling
        {
            get => _ceiling;
            set
            {
                _mustRestyle |= value != _ceiling;
                _ceiling = value;
            }
        }

        /// <summary>Whether the glass is to change, although no frame has begun yet.</summary>
        internal bool HasNews => _mustRestyle || _source.IsDirty;

        /// <summary>Paints until the glass matches the screen.</summary>
        public void Flush()
        {
            while (Paint() || HasNews)
            {
            }
        }

        /// <summary>Does a bounded slice of the work: a row or two, or a glyph. Edits made during a frame wait for the next one.</summary>
        /// <returns>Whether the frame needs more calls.</returns>
        public bool Paint() => Paint(_driver.Clock.Now());

        /// <summary>Takes the next frames from another screen, whose marks must cover all that differs from the last frame.</summary>
        internal void Follow(Screen screen) => _source = screen;

        internal bool Paint(long now)
        {
            if (!_driver.IsReady())
            {
                return true;
            }

            if (_driver.Starts != _driverStarts)
            {
                StartOver(now);
            }

            if (_stage == Stage.Idle)
            {
                if (!_mustRestyle && !_source.IsDirty && now < _refreshAt)
                {
                    return false;
                }

                BeginFrame(now);
            }

            if (_stage == Stage.Encode)
            {
                if (!_encoder.Step())
                {
                    return true;
                }

                PlanWrites();
            }

            switch (_stage)
            {
                case Stage.Vacate:
                    Vacate();
                    return true;
                case Stage.Resynchronize:
                    Resynchronize(now);
                    return true;
                case Stage.Glyphs:
                    LoadGlyph();
                    return true;
                case Stage.Cells:
                    return WriteCells() || Finish(now);
                default:
                    return Finish(now);
            }
        }

        /// <summary>The module has just started, so it is blank and has no glyphs.</summary>
        private void StartOver(long now)
        {
            _driverStarts = _driver.Starts;
            _glass.AssumeBlank();
            _slots.Reset();
            _refreshAt = now + _driver.RefreshUs;
            _mustRestyle = true;
            BeginFrame(now);
            TakeAllCells();
            _encoder.StartOver();
        }

        /// <summary>Takes all that the frame needs from the screen, which may then be edited again.</summary>
        private void BeginFrame(long now)
        {
            Screen screen = _source;
            bool wasLit = _lit;
            _restyled = _mustRestyle || screen.IsRestyled;
            if (_restyled)
            {
                TakeStyle(screen);
            }

            if (_lit && wasLit)
            {
                _encoder.TakeCells(screen.Cells, screen.DirtyFrom, screen.DirtyTo);
            }
            else
            {
                TakeAllCells();
            }

            screen.ClearMarks();
            _refreshing = now >= _refreshAt;
            _stage = Stage.Encode;
        }

        private void TakeStyle(Screen screen)
        {
            _mustRestyle = false;
            _brightness = screen.Brightness < _ceiling ? screen.Brightness : _ceiling;
            _lit = screen.On && _brightness != 0;
            _cursor = _lit ? screen.Cursor : CursorStyle.Off;
            _cursorCell = screen.CursorCell;
            _blinkMs = screen.BlinkMs;
            _encoder.TakeGlyphs(screen.Glyphs);
            if (!_lit && _driver.Module.Has(Traits.SwitchesOff))
            {
                // Off first, so that text sent with it is not glimpsed.
                _driver.Show(false, _brightness, _cursor, 0, _blinkMs);
            }
        }

        /// <summary>A module that cannot be switched off is made dark with blanks.</summary>
        private void TakeAllCells() => _encoder.TakeCells(_lit || _driver.Module.Has(Traits.SwitchesOff) ? _source.Cells : Screen.Blanks, 0, _cells);

        private void PlanWrites()
        {
            if (_slots.Reused != 0 || _encoder.FontChanged)
            {
                _glass.AimToVacate(_encoder.Codes, _slots.Reused, _encoder.FontChanged);
                _stage = Stage.Vacate;
            }
            else
            {
                PlanCells();
            }
        }

        private void PlanCells()
        {
            _glass.Aim(_encoder.Codes, _encoder.From, _encoder.To);
            _stage = _refreshing ? Stage.Resynchronize : _slots.Stale != 0 ? Stage.Glyphs : Stage.Cells;
        }

        private void Vacate()
        {
            if (_glass.WriteSlice())
            {
                _slots.NoteVacated();
                PlanCells();
            }
        }

        /// <summary>All healing is this: forget what the glass shows, and paint again.</summary>
        private void Resynchronize(long now)
        {
            _refreshAt = now + _driver.RefreshUs;
            _driver.Resynchronize();
            _glass.Forget(0, _cells);
            _glass.Aim(_encoder.Codes, 0, _cells);

            // Filling every slot pushes out a glyph that noise defined.
            _slots.Forget(_driver.Module.Has(Traits.DropsOldestGlyph));
            _stage = _slots.Stale != 0 ? Stage.Glyphs : Stage.Cells;
        }

        private void LoadGlyph()
        {
            int loaded = _driver.LoadGlyph(_slots.NextStale(), _slots.Shapes);
            _slots.NoteLoaded(loaded);
            _reloaded |= loaded;
            if (_slots.Stale != 0)
            {
                return;
            }

            if (!_refreshing && !_driver.Module.Has(Traits.CellsFollowGlyphs))
            {
                _glass.ForgetCellsOf(_reloaded);
            }

            _reloaded = 0;
            _stage = Stage.Cells;
        }

        /// <returns>Whether there are more, or the module needs time for the last.</returns>
        private bool WriteCells()
        {
            if (!_glass.WriteSlice())
            {
                return true;
            }

            _stage = Stage.Style;
            return _driver.ReadyAt != 0;
        }

        /// <summary>Sends the style, then waits for a serial line to drain.</summary>
        /// <returns>Whether it needs another call.</returns>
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
