using Guidance.Device.Service;

return new DeviceCommandLine(Console.Out, Console.Error).Run(args);
