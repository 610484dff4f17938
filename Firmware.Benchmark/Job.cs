using System;
using System.Device.Gpio;

namespace VfdFirmware.Benchmark
{
    /// <summary>
    /// Something to time. The result is in T, the cost of one <c>Toggle()</c>, so that it carries from one machine to another.
    /// </summary>
    internal abstract class Job : IDisposable
    {
        private const int Rounds = 3;

        private int _runs = 1;

        /// <summary>The characters, bytes or toggles that one <see cref="Run"/> handles.</summary>
        internal abstract int Units { get; }

        public abstract void Dispose();

        /// <summary>
        /// The median cost of a unit in T, over rounds that each time the job and then the toggles.
        /// </summary>
        /// <param name="pin">An output to toggle.</param>
        /// <param name="toggleUs">The mean that T took.</param>
        internal double Measure(GpioPin pin, out double toggleUs)
        {
            Job toggles = new ToggleJob(pin);
            Job emptyLoop = new ToggleJob(null);
            double[] sorted = new double[Rounds];
            toggleUs = 0;
            for (int round = 0; round < Rounds; round++)
            {
                double us = TimeUnit();
                double toggle = toggles.TimeUnit() - emptyLoop.TimeUnit();
                int at = round;
                for (; at > 0 && sorted[at - 1] > us / toggle; at--)
                {
                    sorted[at] = sorted[at - 1];
                }

                sorted[at] = us / toggle;
                toggleUs += toggle / Rounds;
            }

            return sorted[Rounds / 2];
        }

        internal abstract void Run();

        /// <summary>Runs it for a millisecond or more.</summary>
        /// <returns>The microseconds that a unit took.</returns>
        private double TimeUnit()
        {
            for (; ; _runs *= 2)
            {
                long start = DateTime.UtcNow.Ticks;
                for (int run = _runs; run > 0; run--)
                {
                    Run();
                }

                long ticks = DateTime.UtcNow.Ticks - start;
                if (ticks >= TimeSpan.TicksPerMillisecond)
                {
                    return ticks / 10.0 / _runs / Units;
                }
            }
        }
    }

    /// <summary>A loop of toggles, or the same loop empty.</summary>
    internal sealed class ToggleJob : Job
    {
        private readonly GpioPin _pin;

        /// <param name="pin">An output, or null for the empty loop.</param>
        internal ToggleJob(GpioPin pin)
        {
            _pin = pin;
        }

        internal override int Units => 1000;

        public override void Dispose() { }

        internal override void Run()
        {
            GpioPin pin = _pin;
            for (int i = pin == null ? Units : 0; i > 0; i--)
            {
            }

            for (int i = pin == null ? 0 : Units; i > 0; i--)
            {
                pin.Toggle();
            }
        }
    }
}
