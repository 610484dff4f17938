using System;

namespace VfdFirmware.Drivers
{
    /// <summary>What the module's cells are believed to hold, and the writes that make them hold something else.</summary>
    internal sealed class ShownCells
    {
        /// <summary>A run is looked at every so many cells. Writing those between again costs less than an address.</summary>
        private const int Stride = 3;

        private readonly ModuleDriver _driver;
        private readonly int _width;
        private readonly ushort[] _shown;

        /// <summary>The cells with those taken off whose glyph slot or font is about to change.</summary>
        private readonly ushort[] _hidden;

        private ushort[] _wanted;
        private int _next;
        private int _end;

        internal ShownCells(ModuleDriver driver)
        {
            _driver = driver;
            _width = driver.Module.LineCells;
            _shown = new ushort[driver.Module.Columns * driver.Module.Rows];
            _hidden = new ushort[_shown.Length];
        }

        internal void AssumeBlank()
        {
            for (int i = 0; i < _shown.Length; i++)
            {
                _shown[i] = CellCode.Blank;
            }
        }

        /// <summary>Has a span of cells written again, besides those of the target.</summary>
        internal void Forget(int from, int to)
        {
            Array.Clear(_shown, from, to - from);
            _next = from < _next || _end == 0 ? from : _next;
            _end = to > _end ? to : _end;
        }

        /// <summary>Has the cells that show any of these glyph slots written again.</summary>
        internal void ForgetCellsOf(int slots)
        {
            ushort[] shown = _shown;
            for (int i = 0; i < shown.Length; i++)
            {
                if (shown[i] >= CellCode.Glyph && CellCode.IsInSlots(shown[i], slots))
                {
                    Forget(i, i + 1);
                }
            }
        }

        /// <summary>Has <see cref="WriteSlice"/> make a span of cells hold these codes.</summary>
        internal void SetTarget(ushort[] wanted, int from, int to)
        {
            _wanted = wanted;
            _next = from;
            _end = to;
        }

        /// <summary>
        /// A cell whose code is about to mean another shape gets its new character first, or a blank until that
        /// is ready.
        /// </summary>
        internal void SetTargetToHide(ushort[] wanted, int slots, bool fontChanges)
        {
            ushort[] shown = _shown;
            Array.Copy(shown, 0, _hidden, 0, shown.Length);
            for (int i = 0; i < shown.Length; i++)
            {
                if (shown[i] < CellCode.Glyph)
                {
                    continue;
                }

                bool changesShape = shown[i] >= CellCode.National ? fontChanges : CellCode.IsInSlots(shown[i], slots);
                if (changesShape)
                {
                    _hidden[i] = wanted[i] >= CellCode.Glyph ? CellCode.Blank : wanted[i];
                }
            }

            SetTarget(_hidden, 0, shown.Length);
        }

        /// <summary>Writes the next runs of cells that differ.</summary>
        /// <returns>Whether there are no more.</returns>
        internal bool WriteSlice()
        {
            ushort[] wanted = _wanted;
            ushort[] shown = _shown;
            int end = _end;
            int at = _next;
            for (int budget = _driver.SliceCells; ;)
            {
                // Two measured hot loops: for the start of a run, and for its end.
                while (at < end && wanted[at] == shown[at])
                {
                    at++;
                }

                if (at >= end || budget <= 0)
                {
                    _next = at;
                    return at >= end;
                }

                int from = at;
                int room = _width - (at % _width);
                int limit = at + (budget < room ? budget : room);
                limit = limit < end ? limit : end;
                while ((at += Stride) < limit && wanted[at] != shown[at])
                {
                }

                at = at < limit ? at : limit;
                while (wanted[at - 1] == shown[at - 1])
                {
                    at--;
                }

                _driver.WriteCells(wanted, from, at);
                Array.Copy(wanted, from, shown, from, at - from);

                // The address that starts a run costs about two cells.
                budget -= at - from + 2;
            }
        }
    }
}
