package io.backsight.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "serve", description = "Runs the service.")
final class ServeCommand implements Callable<Integer> {
    @Override
    public Integer call() {
        throw new Failure("this build does not have the command");
    }
}
