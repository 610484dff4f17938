namespace VfdFirmware.Core
{
    /// <summary>Tells when BOOT has been held for three seconds.</summary>
    internal sealed class BootButton
    {
        private const int HoldUs = 3_000_000;
        private const long Up = 0;
        private const long HasActed = long.MaxValue;

        private readonly IBoard _board;
        private readonly bool _isIgnored;
        private long _actsAt;

        internal BootButton(IBoard board, bool isIgnored)
        {
            _board = board;
            _isIgnored = isIgnored;
        }

        /// <summary>Whether it is down, and by a person: a host on the USB bridge holds it down with DTR.</summary>
        internal bool IsDown => _board.BootPressed && !_isIgnored;

        internal bool WasHeld(long now)
        {
            _actsAt = !IsDown ? Up : _actsAt == Up ? now + HoldUs : _actsAt;
            bool acts = _actsAt != Up && now >= _actsAt;
            _actsAt = acts ? HasActed : _actsAt;
            return acts;
        }
    }
}
