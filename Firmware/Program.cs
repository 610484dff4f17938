using System;
using System.Threading;
using nanoFramework.Runtime.Native;
using VfdFirmware.Core;
using GC = nanoFramework.Runtime.Native.GC;

namespace VfdFirmware
{
    /// <summary>The image's entry point.</summary>
    public static class Program
    {
        /// <summary>Runs the firmware, and never returns.</summary>
        public static void Main()
        {
            Chip chip = Esp32Board.FindChip();
            while (chip == null)
            {
                // Again and again, for a debugger that is attached later.
                Console.WriteLine("VfdFirmware drives no pin: " + SystemInfo.TargetName + " is neither an ESP32 nor an ESP32-S3.");
                Thread.Sleep(10_000);
            }

            Esp32Board board = new(chip);
            Supervisor supervisor = new(board);
            while (true)
            {
                try
                {
                    if (supervisor.Step())
                    {
                        supervisor.NoteCollected((int)GC.Run(true));
                    }
                }
                catch (Exception)
                {
                    // The supervisor catches all that the loop throws. This is for its own recovery running out of memory.
                    Nap.Take(board);
                }
            }
        }
    }
}
