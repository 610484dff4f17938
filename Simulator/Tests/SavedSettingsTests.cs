using System.Text;
using VfdFirmware.Core;

namespace VfdFirmware.SimulatorTests;

/// <summary>A file that a released firmware saved opens whole. Never edit the files in SavedSettings.</summary>
public class SavedSettingsTests
{
    [Fact]
    public void Version1OpensWholeAndSurvivesASave()
    {
        string path = Repository.PathOf("Simulator/Tests/SavedSettings/version-1.conf");
        SettingsFile file = SettingsProperties.Open(File.ReadAllBytes(path));
        Assert.Empty(file.Problems);
        Assert.Empty(File.ReadAllLines(path).Except(Encoding.UTF8.GetString(file.Format(file.Settings, file.Splash)).Split('\n')));
        Assert.Equal(
            ("CU209-TW202A", 600, 5),
            (file.Settings.Module.Name, file.Settings[Setting.ModuleBaud], file.Settings[Setting.PinSin]));
    }
}
