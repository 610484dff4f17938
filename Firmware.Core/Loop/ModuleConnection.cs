using System;
using VfdFirmware.Drivers;

namespace VfdFirmware.Core
{
    /// <summary>Opens the bus and the driver that the settings name.</summary>
    internal sealed class ModuleConnection : IDisposable
    {
        private readonly BusMaker _maker;

        /// <summary>If the lines cannot be opened, the driver drives nothing, so that the host can still put the settings right.</summary>
        internal ModuleConnection(IBoard board, LastingState state)
        {
            Settings settings = state.Running;
            ModuleBus bus = null;
            _maker = new BusMaker(board, settings);
            try
            {
                Problem = state.WhyPinsAreBarred ?? settings.FindMemoryConflict(SettingTraits.OfModule);
                bus = Problem == null ? settings.Bus.Create(_maker) : null;
            }
            catch (Exception e)
            {
                Problem = e.Message;
            }

            Driver = DriverFactory.Create(settings.Module, bus, board.Clock);
        }

        internal ModuleDriver Driver { get; }

        /// <summary>Why the module's lines are not driven, or null.</summary>
        internal string Problem { get; }

        public void Dispose()
        {
            Driver.Dispose();
            _maker.Dispose();
        }

        /// <summary>Whether a change of the running settings needs another connection.</summary>
        internal static bool Differs(Settings one, Settings other)
        {
            bool sameLine = one.Agrees(other, Setting.ModuleBaud) && one.Agrees(other, Setting.ModuleParity);
            bool sameBackpack = one.Agrees(other, Setting.I2cAddress) && one.Agrees(other, Setting.I2cMap);
            return !one.Agrees(other, Setting.Module)
                || (!sameLine && one.Uses(Setting.ModuleBaud))
                || (!sameBackpack && one.Uses(Setting.I2cMap));
        }
    }
}
