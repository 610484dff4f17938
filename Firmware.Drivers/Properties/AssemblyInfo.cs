using System.Reflection;
using System.Runtime.CompilerServices;

[assembly: AssemblyVersion("1.1.0.0")]
[assembly: InternalsVisibleTo("Firmware")]
[assembly: InternalsVisibleTo("Firmware.Benchmark")]
[assembly: InternalsVisibleTo("Firmware.Core")]
[assembly: InternalsVisibleTo("NFUnitTest")]
