using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>A module's driver, the host's screen, and all that has the screen's size.</summary>
    internal sealed class Display
    {
        internal readonly ModuleDriver Driver;
        internal readonly Screen Screen;
        internal readonly Painter Painter;
        internal readonly PictureChoice Choice;
        internal readonly FrameGate Frames;
        internal readonly IdleWatch Idle;
        internal readonly TextArea Text;
        internal readonly BigDigits BigDigits;
        internal readonly Marquees Marquees;
        internal readonly Clocks Clocks;
        internal readonly WallClock Time;

        private int _night;
        private int _nightBrightness;

        internal Display(ModuleDriver driver, Screen screen, WallClock time)
        {
            Module module = driver.Module;
            Time = time;
            Driver = driver;
            Screen = screen;
            Painter = new Painter(Screen, driver, takesAnySize: true);
            Choice = new PictureChoice(module, Painter, time);
            Frames = new FrameGate(Screen, Choice);
            Idle = new IdleWatch(module, Painter, Choice);
            Text = new TextArea(Screen);
            BigDigits = new BigDigits(Screen, screen.Height == 3 ? 2 : screen.Height, module.GlyphSlots);
            Marquees = new Marquees(Screen);
            Clocks = new Clocks(Screen, BigDigits, time);
        }

        /// <summary>Whether no edit, held frame or wake-up is still to be painted.</summary>
        internal bool IsSettled => !Painter.HasNews && !Frames.IsHeld && !Idle.MayWake;

        /// <param name="window">A <see cref="NightWindow"/>.</param>
        /// <param name="brightness">The most that it allows.</param>
        internal void SetNight(int window, int brightness)
        {
            _night = window;
            _nightBrightness = brightness;
            ShowTime();
        }

        internal void Reset()
        {
            Frames.End();
            Screen.Reset();
            Text.Clear();
        }

        /// <summary>It wakes an idle display.</summary>
        internal void ShowNotice(int seconds, char[] text, int from, int to)
        {
            Choice.ShowNotice(seconds, text, from, to);
            if (seconds != 0)
            {
                Idle.Wake();
            }
        }

        /// <summary>Brings all that depends on the wall clock up to date.</summary>
        internal void ShowTime()
        {
            Idle.SetLimit(NightWindow.Holds(_night, Time.Local) ? _nightBrightness : 100);
            if (Clocks.StopOverwritten())
            {
                long before = Screen.Fingerprint();
                Clocks.Redraw();
                Idle.Ignore(Screen.Fingerprint() - before);
            }
        }

        /// <summary>Does what is due by the clock, given whether a protocol may have edited the screen since the last tick.</summary>
        internal void Tick(long now, bool edited, SilenceWatcher silence)
        {
            bool isNewSecond = Time.Tick(now);
            if (isNewSecond)
            {
                ShowTime();
            }

            if (Frames.IsHeld)
            {
                edited = true;
                Frames.Tick(now, silence.LagUs);
            }

            Choice.Tick(now, isNewSecond, silence);
            edited |= Marquees.Tick(now);
            Idle.Tick(now, edited, silence);
        }
    }
}
