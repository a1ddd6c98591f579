package io.backsight.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "predict", description = "Prints the design prediction of each section.")
final class PredictCommand implements Callable<Integer> {
    @Override
    public Integer call() {
        throw new Failure("this build does not have the command");
    }
}
