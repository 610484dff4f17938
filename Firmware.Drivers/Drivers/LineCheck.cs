namespace VfdFirmware.Drivers
{
    /// <summary>The questions that a <see cref="WiringTest"/> puts to a module, in its family's commands.</summary>
    internal abstract class LineCheck
    {
        /// <summary>Whether garbage can put the module in a mode that only a reset ends.</summary>
        internal virtual bool NeedsResetAfterGarbage => false;

        /// <summary>Whether values written on all data lines come back as they should.</summary>
        internal abstract bool AllLinesReadBack();

        /// <summary>What is read when the module is made to send all ones, or all zeros.</summary>
        internal abstract int ReadAllOnesOrZeros(bool ones);
    }
}
