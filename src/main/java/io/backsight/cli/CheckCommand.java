package io.backsight.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "check", description = "Validates a site file and data files, and says how it understood each.")
final class CheckCommand implements Callable<Integer> {
    @Override
    public Integer call() {
        throw new Failure("this build does not have the command");
    }
}
