using System;
using System.Threading;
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
            Esp32Board board = new();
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
                    Thread.Sleep(100);
                }
            }
        }
    }
}
