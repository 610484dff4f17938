namespace VfdFirmware.Drivers
{
    /// <summary>
    /// When each part of the blind refresh is due: the modes, then the glyphs, then the cells. A module that may flicker under
    /// a long run of writes gets them in small pieces; any other gets all at once.
    /// </summary>
    internal sealed class RefreshPlan
    {
        internal const int Auto = 0;
        internal const int Off = -1;

        private const int PieceUs = 20_000;
        private const int PieceCells = 10;

        /// <summary>
        /// Noise can define a glyph on a letter's code, and only filling every slot, twice, is sure to push that out. That is
        /// done after each change of the glyphs, and otherwise once in so many refreshes.
        /// </summary>
        private const int SweepEvery = 12;

        private const int SweepRefreshes = 2;

        private readonly ModuleDriver _driver;
        private readonly GlyphSlots _slots;
        private readonly int _cells;
        private int _seconds;
        private long _startedAt;
        private long _dueAt;
        private int _sinceSweep = SweepRefreshes;

        // What is left of the refresh that is under way.
        private bool _isUnderWay;
        private int _glyphsLeft;
        private int _nextCell;

        internal RefreshPlan(ModuleDriver driver, GlyphSlots slots, int cells)
        {
            _driver = driver;
            _slots = slots;
            _cells = cells;
        }

        /// <summary>When the next piece is due.</summary>
        internal long DueAt => _dueAt;

        internal bool IsUnderWay => _isUnderWay;

        /// <summary>The cells that the last <see cref="TakePieces"/> wants written again.</summary>
        internal int From { get; private set; }

        internal int To => _nextCell;

        private long PeriodUs => _seconds == Auto ? _driver.RefreshUs : _seconds * 1_000_000L;

        /// <param name="seconds">From one refresh to the next, or <see cref="Auto"/> or <see cref="Off"/>.</param>
        internal void SetPeriod(int seconds)
        {
            if (seconds != _seconds)
            {
                _seconds = seconds;
                Restart(_startedAt);
            }
        }

        /// <summary>The module has had everything at this time.</summary>
        internal void Restart(long now)
        {
            _isUnderWay = false;
            _startedAt = now;
            _dueAt = _seconds == Off ? long.MaxValue : now + PeriodUs;
        }

        internal void NoteGlyphsChanged() => _sinceSweep = 0;

        /// <summary>Sends the modes if they are due, and marks the glyphs that are. A caller who comes late gets several pieces.</summary>
        internal void TakePieces(long now)
        {
            int pieceUs = _driver.Module.Has(Traits.HasFlickerless) ? PieceUs : 0;
            if (!_isUnderWay)
            {
                Begin(now);
                _dueAt = now + pieceUs;
            }

            From = _nextCell;
            for (; _dueAt <= now && _nextCell < _cells; _dueAt += pieceUs)
            {
                if (_glyphsLeft != 0)
                {
                    int lowestBit = _glyphsLeft & -_glyphsLeft;
                    _glyphsLeft -= lowestBit;
                    _slots.Reload(lowestBit);
                }
                else
                {
                    int end = _nextCell + PieceCells;
                    _nextCell = end < _cells ? end : _cells;
                }
            }
        }

        /// <summary>The pieces are on the glass.</summary>
        internal void NotePiecesShown(long now)
        {
            if (_isUnderWay && _nextCell == _cells)
            {
                // On a slow bus a refresh could otherwise follow straight on the last one.
                long latest = now - (PeriodUs / 3);
                Restart(latest > _startedAt ? latest : _startedAt);
            }
        }

        private void Begin(long now)
        {
            _isUnderWay = true;
            _startedAt = now;
            _nextCell = 0;
            bool fillsEverySlot = _sinceSweep < SweepRefreshes && _driver.Module.Has(Traits.DropsOldestGlyph);
            _glyphsLeft = _slots.BeginRefresh(fillsEverySlot);
            _sinceSweep = (_sinceSweep + 1) % SweepEvery;
            _driver.Resynchronize();
        }
    }
}
