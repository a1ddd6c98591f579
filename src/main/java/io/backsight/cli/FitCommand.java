package io.backsight.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "fit", description = "Back-analyses one settlement trough, with no site file.")
final class FitCommand implements Callable<Integer> {
    @Override
    public Integer call() {
        throw new Failure("this build does not have the command");
    }
}
