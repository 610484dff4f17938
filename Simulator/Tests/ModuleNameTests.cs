using VfdFirmware.Cli;

namespace VfdFirmware.SimulatorTests;

/// <summary><c>--module</c>, as people type it.</summary>
public class ModuleNameTests
{
    [Theory]
    [InlineData("cu20045uw5j", "CU20045-UW5J")]
    [InlineData(" CU 20045 – UW5J", "CU20045-UW5J")]
    [InlineData("1602", "HD44780-16x2")]
    [InlineData("1602A", "HD44780-16x2")]
    [InlineData("LCD2004", "HD44780-20x4")]
    [InlineData("lcd 40x2", "HD44780-40x2")]
    [InlineData("20x2 LCD", "HD44780-20x2")]
    [InlineData("0802", "HD44780-8x2")]
    [InlineData("1601A", "HD44780-16x1")]
    [InlineData("1604", "HD44780-16x4")]
    public void AClearNameIsTaken(string typed, string name) => Assert.Equal(name, ModuleNames.Resolve(typed));

    [Theory]
    [InlineData("cu16025-uw30j", "3.3 V")]
    [InlineData("CU40045-UW1J", "two controllers")]
    [InlineData("HD44780-40x4", "two controllers")]
    public void AModelThatIsLeftOutIsRefusedWithTheReason(string name, string reason)
    {
        Assert.Contains(reason, Assert.Throws<WrongCallException>(() => ModuleNames.Resolve(name)).Message, StringComparison.Ordinal);
        Assert.Contains(reason, Assert.Throws<ArgumentException>(() => Drivers.Module.Named(name)).Message, StringComparison.Ordinal);
        Assert.Matches($"^@err.*{reason}", Run(string.Empty, $"@set module {name}\n").Replies);
    }

    [Fact]
    public void NoTwoModelsDifferOnlyInHyphens() => Assert.All(
        ModuleNames.All,
        name => Assert.Equal(name, ModuleNames.Resolve(name.Replace("-", string.Empty, StringComparison.Ordinal))));

    [Theory]
    [InlineData("CU20045-UW5", "CU20045-UW5A")]
    [InlineData("CU20054-UW5J", "CU20045-UW5J")]
    [InlineData("KTW228A", "CU20045-KTW228A")]
    [InlineData("1609", "HD44780-16x2")]
    [InlineData("20x4", "HD44780-20x4")]
    public void ANearMissIsRefusedWithItsNearestThree(string typed, string near)
    {
        string message = Assert.Throws<WrongCallException>(() => ModuleNames.Resolve(typed)).Message;
        string[] offered = message.Split("The nearest are ")[1].Split('.')[0].Split(", ");
        Assert.Equal(3, offered.Length);
        Assert.Contains(near, offered);
    }

    [Theory]
    [InlineData("sim")]
    [InlineData("demo")]
    [InlineData("wiring")]
    public void EveryCommandTakesThem(string command)
    {
        Child.Result result = Child.Vfd($"{command} --module 1602a");
        Assert.Equal((0, result), (result.ExitCode, Child.Vfd($"{command} --module HD44780-16x2")));
    }
}
