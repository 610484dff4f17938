using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>A module's driver, its screen, and all that has the screen's size.</summary>
    internal sealed class Display
    {
        internal readonly ModuleDriver Driver;
        internal readonly Screen Screen;
        internal readonly Painter Painter;
        internal readonly FrameGate Frames;
        internal readonly IdleWatch Idle;
        internal readonly TextArea Text;
        internal readonly BigDigits BigDigits;
        internal readonly Marquees Marquees;

        private long _staleUs;

        /// <summary>Whether the host has sent anything yet. The start-up screen is never stale.</summary>
        private bool _hasHeard;

        internal Display(ModuleDriver driver)
        {
            Module module = driver.Module;
            Driver = driver;
            Screen = new Screen(module);
            Painter = new Painter(Screen, driver);
            Frames = new FrameGate(Screen, module, Painter);
            Idle = new IdleWatch(module, Painter);
            Text = new TextArea(Screen);
            BigDigits = new BigDigits(Screen, module.Rows, module.GlyphSlots);
            Marquees = new Marquees(Screen);
        }

        /// <summary>Whether no edit, held frame or wake-up is still to be painted.</summary>
        internal bool IsSettled => !Painter.HasNews && !Frames.IsHeld && !Idle.MayWake;

        /// <param name="seconds">Of silence, after which the picture gives way to a notice; 0 is never.</param>
        internal void SetStale(int seconds)
        {
            _staleUs = seconds * 1_000_000L;
            Frames.ShowNotice(false);
        }

        internal void Reset()
        {
            Frames.End();
            Screen.Reset();
            Text.Clear();
        }

        /// <summary>Does what is due by the clock.</summary>
        /// <param name="now">The time.</param>
        /// <param name="heard">Whether the host sent anything since the last tick.</param>
        /// <param name="quietUs">How long the host has been silent.</param>
        /// <param name="lagUs">How long it can be sending before any of that shows.</param>
        internal void Tick(long now, bool heard, long quietUs, int lagUs)
        {
            _hasHeard |= heard;
            if (_staleUs != 0)
            {
                Frames.ShowNotice(_hasHeard && quietUs >= _staleUs);
            }

            bool wasHeld = Frames.IsHeld;
            if (wasHeld)
            {
                Frames.Tick(now, lagUs);
            }

            Idle.Tick(now, Marquees.Tick(now) | heard | wasHeld, quietUs, lagUs);
        }
    }
}
