using Guidance.Cli;
using Guidance.Cli.Shell;

return ToolShell.Run(AllCommands.Create(), args, Streams.OfConsole());
