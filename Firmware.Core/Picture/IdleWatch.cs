using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>Dims and then darkens a picture that does not change, which would burn in. What cannot dim is moved about.</summary>
    internal sealed class IdleWatch
    {
        private const long MinuteUs = 60_000_000;
        private const int DimBrightness = 25;

        // The picture is compared when the host pauses, so that clearing it and drawing the same again is
        // no change. A host that never pauses gets a comparison twice a second.
        private const int PauseUs = 50_000;
        private const int LongestUncheckedUs = 500_000;

        private readonly Painter _painter;
        private readonly PictureChoice _choice;
        private readonly bool _cannotDim;
        private long _fingerprint;
        private long _dimAfterUs;
        private long _offAfterUs;
        private long _changedAt = -1;
        private long _checkedAt;
        private long _actAt;
        private bool _unchecked;
        private int _idleCeiling = 100;
        private int _limit = 100;

        internal IdleWatch(Module module, Painter painter, PictureChoice choice)
        {
            _choice = choice;
            _painter = painter;
            _cannotDim = module.Has(Traits.CannotDim);
        }

        /// <summary>Whether an edit that may wake the display has not been looked at yet.</summary>
        internal bool MayWake => _unchecked && _idleCeiling != 100;

        internal void SetTimes(int dimMinutes, int offMinutes)
        {
            _dimAfterUs = dimMinutes * MinuteUs;
            _offAfterUs = offMinutes * MinuteUs;
            _actAt = 0;
        }

        /// <summary>The brightness stays at or below this, idle or not.</summary>
        internal void SetLimit(int percent)
        {
            _limit = percent;
            _painter.Ceiling = _idleCeiling < percent ? _idleCeiling : percent;
        }

        /// <summary>The time counts afresh from the next tick.</summary>
        internal void Wake()
        {
            _changedAt = -1;
            _idleCeiling = 100;
            SetLimit(_limit);
        }

        /// <summary>A clock has changed the picture's fingerprint by so much, which is no activity.</summary>
        internal void Ignore(long change) => _fingerprint += change;

        /// <summary>Compares the picture if it may have been edited since the last tick, and does what is due.</summary>
        internal void Tick(long now, bool edited, SilenceWatcher silence)
        {
            if (edited && !_unchecked)
            {
                _checkedAt = now;
                _unchecked = true;
            }

            bool mayCheck = _unchecked && (silence.QuietUs >= PauseUs || now - _checkedAt >= LongestUncheckedUs + (4L * silence.LagUs));
            if (mayCheck || _changedAt < 0)
            {
                _unchecked = false;
                long fingerprint = _choice.HostPicture.Fingerprint();
                if (_changedAt < 0 || fingerprint != _fingerprint)
                {
                    _fingerprint = fingerprint;
                    _changedAt = _actAt = now;
                }
            }

            if (now >= _actAt)
            {
                Act(now);
            }
        }

        /// <summary>All that is due comes on a whole minute from the last change.</summary>
        private void Act(long now)
        {
            _actAt = now + MinuteUs - ((now - _changedAt) % MinuteUs);
            long idleUs = now - _changedAt;
            bool dims = _dimAfterUs != 0 && idleUs >= _dimAfterUs;
            _idleCeiling = _offAfterUs != 0 && idleUs >= _offAfterUs ? 0 : dims ? DimBrightness : 100;
            SetLimit(_limit);
            if (_cannotDim)
            {
                _painter.Nudge = dims ? (int)((idleUs - _dimAfterUs) / MinuteUs % Nudger.Phases) : 0;
            }
        }
    }
}
