package io.backsight.testing;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A child JVM with its output in a file and a temporary folder of its own. It never outlives the tests. */
public final class JavaProcess implements AutoCloseable {
    /** The tests start some thirty JVMs, and most of their time goes on loading classes. */
    public static final List<String> QUICK_START = List.of(
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-Xmx1g",
            "-XX:MetaspaceSize=200m",
            "-XX:+UnlockDiagnosticVMOptions",
            "-XX:-BytecodeVerificationRemote");

    private static final Set<Integer> GIVEN = new HashSet<>();

    /** Maven runs the tests in two JVMs. One takes the even ports, and the other the odd. */
    private static final int FORK = System.getProperty("fork", "").endsWith("2") ? 1 : 0;

    private final Process process;
    private final Path log;

    /** Appends to the log, so that one file tells the story of several runs. */
    public JavaProcess(Path folder, List<String> arguments, Map<String, String> environment) {
        log = folder.resolve("process.log");
        try {
            List<String> command = new ArrayList<>();
            command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
            command.add("-Djava.io.tmpdir=" + Files.createDirectories(folder.resolve("tmp")));
            command.addAll(arguments);
            ProcessBuilder builder = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
            builder.environment().keySet().removeIf(name -> name.startsWith("BACKSIGHT_"));
            builder.environment().putAll(environment);
            process = builder.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }

        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
    }

    /** A loopback port that is free, and that neither of the tests' JVMs has handed out before. */
    public static synchronized int freePort() {
        // Below the range of outgoing connections, one of which could take the port during a restart.
        Random random = new Random();
        while (true) {
            int port = 10_000 + 2 * random.nextInt(10_000) + FORK;
            try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
                if (GIVEN.add(socket.getLocalPort())) {
                    return port;
                }
            } catch (java.net.BindException taken) {
                GIVEN.add(port);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    /** This JVM's, for a child with another working folder. */
    public static String classPath() {
        return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .map(entry -> Path.of(entry).toAbsolutePath().toString())
                .collect(Collectors.joining(File.pathSeparator));
    }

    public static Path temporaryFolder() {
        try {
            return Files.createTempDirectory("backsight-test-");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Removes a folder with all that is in it. */
    public static void delete(Path folder) {
        try {
            org.apache.kafka.common.utils.Utils.delete(folder.toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Copies a folder with all that is in it. */
    public static void copy(Path folder, Path to) throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.toList()) {
                Files.copy(path, to.resolve(folder.relativize(path)));
            }
        }
    }

    public boolean alive() {
        return process.isAlive();
    }

    public ProcessHandle handle() {
        return process.toHandle();
    }

    public String log() {
        try {
            return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Waits for the process to end by itself. */
    public int exitCode() {
        return process.onExit().orTimeout(3, TimeUnit.MINUTES).join().exitValue();
    }

    /** Asks it to stop, as Ctrl-C does, and waits until it has. */
    public int stop() {
        process.destroy();
        return exitCode();
    }

    /** As {@code kill -9}. */
    @Override
    public void close() {
        process.destroyForcibly();
        exitCode();
    }
}
