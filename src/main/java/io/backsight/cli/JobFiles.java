package io.backsight.cli;

import io.backsight.files.SiteFiles;
import io.backsight.site.Site;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that name a past job's files: its site, its readings and its progress. */
@SuppressWarnings("NullAway.Init")
final class JobFiles {
    @Parameters(index = "0", paramLabel = "SITE", description = "A site file.")
    Path siteFile;

    @Parameters(index = "1..*", arity = "1..*", paramLabel = "READINGS", description = "Files of readings.")
    List<Path> readings;

    @Option(names = "--progress", paramLabel = "FILE", order = 1, description = "Face positions or load fractions.")
    List<Path> progress = new ArrayList<>();

    Site site() {
        return SiteFiles.read(siteFile);
    }

    List<Path> data() {
        return Stream.concat(progress.stream(), readings.stream()).toList();
    }
}
