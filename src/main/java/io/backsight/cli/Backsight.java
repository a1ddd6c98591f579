package io.backsight.cli;

import io.backsight.message.Version;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The root command. Its subcommands inherit {@code --help} and {@code --version}. */
@Command(
        name = "backsight",
        description = "Live back-analysis, forecasts and alarms for tunnel settlement.",
        mixinStandardHelpOptions = true,
        versionProvider = Backsight.Release.class,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        usageHelpWidth = 100,
        footer = "%nExit codes: 0 done, 2 bad input or usage, 1 anything else.")
final class Backsight {
    private static final List<String> COMMANDS =
            List.of("demo", "serve", "fit", "predict", "replay", "backtest", "send", "check", "notify");

    private final OutputStream out;
    private final OutputStream err;

    Backsight(OutputStream out, OutputStream err) {
        this.out = out;
        this.err = err;
    }

    OutputStream err() {
        return err;
    }

    /** Standard output as bytes, unbuffered, for JSON Lines. */
    OutputStream out() {
        return out;
    }

    /** Picocli's reflection is slow, so when the arguments name a command it is given only that one. */
    CommandLine commandLine(String... args) {
        CommandLine root = new CommandLine(this);
        for (String name : args.length > 0 && COMMANDS.contains(args[0]) ? List.of(args[0]) : COMMANDS) {
            root.addSubcommand(name, command(name));
        }
        return root;
    }

    private static Class<?> command(String name) {
        return switch (name) {
            case "demo" -> DemoCommand.class;
            case "serve" -> ServeCommand.class;
            case "fit" -> FitCommand.class;
            case "predict" -> PredictCommand.class;
            case "replay" -> ReplayCommand.class;
            case "backtest" -> BacktestCommand.class;
            case "send" -> SendCommand.class;
            case "notify" -> NotifyCommand.class;
            case "check" -> CheckCommand.class;
            default -> throw new IllegalArgumentException(name);
        };
    }

    static PrintWriter writer(OutputStream stream) {
        return new PrintWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8), true);
    }

    static final class Release implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"backsight " + Version.CURRENT};
        }
    }
}
