package io.backsight.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "send", description = "Sends files to a running service.")
final class SendCommand implements Callable<Integer> {
    @Override
    public Integer call() {
        throw new Failure("this build does not have the command");
    }
}
