package io.backsight.service.stream.folder;

import io.backsight.files.SiteFiles;
import io.backsight.model.InvalidInput;
import io.backsight.site.Site;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A folder of site files, and what has changed in it. */
public final class SiteFolder {
    /** A site file that cannot be used. */
    public record Fault(Path file, InvalidInput cause) {}

    /** What the folder holds. */
    public record Contents(List<Site> sites, List<Fault> faults) {}

    private final Path folder;

    public SiteFolder(Path folder) {
        if (!Files.isDirectory(folder)) {
            throw new InvalidInput("the sites folder " + folder
                    + (Files.exists(folder) ? " is a file; give the folder that holds it" : " does not exist"));
        }
        this.folder = folder;
    }

    /** Reads every YAML and JSON file that is not hidden, in order of name. */
    public Contents read() throws IOException {
        List<Site> sites = new ArrayList<>();
        List<Fault> faults = new ArrayList<>();
        Map<String, Path> owners = new HashMap<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.filter(SiteFolder::siteFile).sorted().toList()) {
                try {
                    Site site = SiteFiles.read(file);
                    Path owner = owners.putIfAbsent(site.id(), file);
                    if (owner != null) {
                        throw new InvalidInput(
                                file + ": the site " + site.id() + " is already defined by " + owner.getFileName());
                    }
                    sites.add(site);
                } catch (InvalidInput e) {
                    faults.add(new Fault(file, e));
                }
            }
        }
        return new Contents(sites, faults);
    }

    /**
     * Changes whenever a file does, tables of points included. It is polled, because file notifications fail on network
     * drives and through the links of a Kubernetes ConfigMap.
     */
    Map<Path, String> fingerprint() throws IOException {
        Map<Path, String> fingerprints = new HashMap<>();
        try (Stream<Path> files = Files.walk(folder, 2, FileVisitOption.FOLLOW_LINKS)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
                fingerprints.put(
                        file, attributes.lastModifiedTime() + " " + attributes.size() + " " + attributes.fileKey());
            }
        } catch (UncheckedIOException e) {
            throw new IOException(e.getMessage(), e);
        }
        return fingerprints;
    }

    private static boolean siteFile(Path file) {
        return file.getFileName().toString().matches("(?i)[^.~#].*\\.(ya?ml|json)")
                && Files.isRegularFile(file)
                && !SiteFiles.isGeoJson(file);
    }
}
