package io.backsight.testing;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.junit.jupiter.api.Assumptions;

/** Outside programs that some tests need. */
public final class Programs {
    private Programs() {}

    /** The first of these names on the PATH. Without any, the test is skipped; or fails, where CI is set. */
    public static Path find(String... names) {
        String[] folders = Objects.requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator, -1);
        for (String name : names) {
            for (String folder : folders) {
                if (Files.isExecutable(Path.of(folder, name))) {
                    return Path.of(folder, name);
                }
            }
        }
        String missing = names[0] + " is not on the PATH";
        if (System.getenv("CI") != null) {
            throw new AssertionError(missing);
        }
        return Assumptions.abort(missing);
    }
}
