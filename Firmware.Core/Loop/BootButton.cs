namespace VfdFirmware.Core
{
    /// <summary>Tells when BOOT has been held for three seconds.</summary>
    internal sealed class BootButton
    {
        private const int HoldUs = 3_000_000;

        private readonly IBoard _board;

        /// <summary>When it went down; 0 if it is up; -1 once this press has acted.</summary>
        private long _downAt;

        private bool _isIgnored;

        internal BootButton(IBoard board)
        {
            _board = board;
        }

        /// <summary>Whether it is down, and by a person: a host on the USB bridge holds it down with DTR.</summary>
        internal bool IsDown => _board.BootPressed && !_isIgnored;

        internal void Ignore(bool ignored) => _isIgnored = ignored;

        internal bool WasHeld(long now)
        {
            if (!IsDown)
            {
                _downAt = 0;
                return false;
            }

            _downAt = _downAt == 0 ? now + 1 : _downAt;
            bool wasHeld = _downAt > 0 && now - _downAt >= HoldUs;
            _downAt = wasHeld ? -1 : _downAt;
            return wasHeld;
        }
    }
}
