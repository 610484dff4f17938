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

        /// <summary>Does what is due by the clock, given whether a protocol may have edited the screen since the last tick.</summary>
        internal void Tick(long now, bool edited, SilenceWatcher silence)
        {
            if (_staleUs != 0)
            {
                // The start-up screen is never stale.
                Frames.ShowNotice(silence.HasHeard && silence.QuietUs >= _staleUs);
            }

            if (Frames.IsHeld)
            {
                edited = true;
                Frames.Tick(now, silence.LagUs);
            }

            edited |= Marquees.Tick(now);
            Idle.Tick(now, edited, silence);
        }
    }
}
