using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>The values of <c>stale-show</c>.</summary>
    internal enum StaleShow
    {
        Notice,
        Clock,
        Off,
    }

    /// <summary>Decides what is on the glass: a notice, else what <c>stale-show</c> names, else the host's picture.</summary>
    /// <remarks>
    /// The host's picture goes on beneath the others, and gives them its brightness: what is dark stays dark.
    /// The others have the whole module, whatever size the host believes in.
    /// </remarks>
    internal sealed class PictureChoice
    {
        /// <summary>Without <c>stale</c>, the clock takes the place of a blank picture after this much silence.</summary>
        private const int BlankPictureUs = 2_000_000;

        private const int BigClockColumns = 15;

        private readonly char[] _silentText = "Host is silent".ToCharArray();
        private readonly char[] _clockFormat = "%R".ToCharArray();
        private readonly Notice _notice = new();
        private readonly Screen _cover;
        private readonly Painter _painter;
        private readonly Module _module;
        private readonly WallClock _time;

        /// <summary>Null until <c>stale-show</c> asks for the clock.</summary>
        private BigDigits _bigDigits;

        private Layer _layer;
        private StaleShow _staleShow;
        private long _staleUs;

        internal PictureChoice(Module module, Painter painter, WallClock time)
        {
            _cover = new Screen(module);
            _painter = painter;
            _module = module;
            _time = time;
            HostPicture = painter.Source;
        }

        private enum Layer
        {
            Host,
            Stale,
            Notice,
        }

        internal Screen HostPicture { get; private set; }

        internal bool IsCovered => _layer != Layer.Host;

        /// <param name="seconds">Of silence, after which the picture gives way; 0 is never.</param>
        /// <param name="show">What takes its place.</param>
        internal void Configure(int seconds, StaleShow show)
        {
            _staleUs = seconds * 1_000_000L;
            _staleShow = show;
            if (show == StaleShow.Clock)
            {
                _bigDigits ??= new BigDigits(_cover, _module.Columns < BigClockColumns ? 1 : _module.Rows, _module.GlyphSlots);
            }
        }

        /// <summary>The host's picture is on this screen from now on. Its marks must cover all that differs from the last.</summary>
        internal void Follow(Screen picture)
        {
            HostPicture = picture;
            if (_layer == Layer.Host)
            {
                _painter.Follow(picture);
            }
        }

        internal void ShowNotice(int seconds, char[] text, int from, int to)
        {
            Choose(Layer.Notice);
            _notice.Start(seconds, text, from, to, _cover);
            Choose(_notice.IsShowing ? Layer.Notice : Layer.Host);
        }

        /// <param name="now">The time for timers.</param>
        /// <param name="isNewSecond">Whether the wall clock has moved.</param>
        /// <param name="silence">The host's.</param>
        internal void Tick(long now, bool isNewSecond, SilenceWatcher silence)
        {
            if (_layer == Layer.Notice)
            {
                _notice.Tick(now, _cover);
            }
            else if (_layer == Layer.Host && _staleUs == 0 && _staleShow != StaleShow.Clock)
            {
                return;
            }

            Layer before = _layer;
            Choose(_notice.IsShowing ? Layer.Notice : IsStale(isNewSecond, silence) ? Layer.Stale : Layer.Host);
            if (_layer == Layer.Stale && (before != _layer || isNewSecond))
            {
                DrawStale(now);
            }
        }

        private bool IsStale(bool isNewSecond, SilenceWatcher silence)
        {
            // Only a clock that knows the time replaces the start-up screen.
            bool isClock = _staleShow == StaleShow.Clock;
            if (!silence.WasEverActive && !(isClock && _time.Local.IsSet))
            {
                return false;
            }

            return _staleUs != 0
                ? silence.InactiveUs >= _staleUs
                : isClock && silence.InactiveUs >= BlankPictureUs
                    && (_layer == Layer.Stale || !silence.WasEverActive || (isNewSecond && HostPicture.IsBlank()));
        }

        private void Choose(Layer layer)
        {
            if (layer != _layer)
            {
                // That marks all of the cover, and so all of the picture that follows it.
                _layer = layer;
                _cover.Reset();
                if (layer == Layer.Host)
                {
                    HostPicture.TakeMarks(_cover);
                }

                _painter.Follow(layer == Layer.Host ? HostPicture : _cover);
            }

            _cover.Brightness = HostPicture.Brightness;
            _cover.On = HostPicture.On && !(layer == Layer.Stale && _staleShow == StaleShow.Off);
        }

        private void DrawStale(long now)
        {
            _cover.Clear();
            if (_staleShow == StaleShow.Notice)
            {
                _cover.ReplaceRow(0, _silentText, 0, _silentText.Length, Alignment.Left);
            }
            else if (_staleShow == StaleShow.Clock)
            {
                // It moves each minute, so that it does not burn in.
                TimeFormat text = _time.Format;
                text.Write(_clockFormat, 0, _clockFormat.Length, _time.Local);
                int places = _cover.Width - (_bigDigits.Rows == 1 ? text.Length : BigClockColumns) + 1;
                long minutes = _time.Local.IsSet ? _time.Local.Utc / 60 : now / (60 * WallClock.SecondUs);
                _bigDigits.Draw(0, (int)(minutes % places), text.Text, 0, text.Length);
            }
        }
    }
}
