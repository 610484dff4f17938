return VfdFirmware.Cli.Program.Start(args);
