using System.Device.Gpio;
using System.Threading;
using VfdFirmware.Drivers;

Module module = Module.Named("CU20045-UW5J");
USeriesBus bus = USeriesBus.M68(new GpioController(), rs: 25, rw: ModuleBus.NoPin, e: 27, data: new[] { 18, 19, 21, 22 });
Screen screen = new(module);
Painter painter = new(screen, new USeriesDriver(module, bus));
screen.Write(0, 0, "Grüße: 21°C, 5 €");
for (int seconds = 0; ; seconds++)
{
    screen.Write(1, 0, "Up " + seconds.ToString() + " s");
    painter.Flush();
    Thread.Sleep(1000);
}
