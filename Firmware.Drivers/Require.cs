using System;

namespace VfdFirmware.Drivers
{
    /// <summary>Argument checks for the public methods. The paint path never calls them: a throw allocates.</summary>
    internal static class Require
    {
        internal static void InRange(int value, int min, int max, string name)
        {
            if (value < min || value > max)
            {
                throw new ArgumentOutOfRangeException(name, name + " must be " + min.ToString() + ".." + max.ToString());
            }
        }

        internal static void That(bool condition, string message)
        {
            if (!condition)
            {
                throw new ArgumentException(message);
            }
        }
    }
}
