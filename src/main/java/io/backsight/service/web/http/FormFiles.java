package io.backsight.service.web.http;

import io.backsight.files.SiteFiles;
import io.backsight.files.value.Text;
import io.backsight.model.InvalidInput;
import io.backsight.site.Site;
import java.io.IOException;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jboss.resteasy.reactive.multipart.FileUpload;

/**
 * A site file with the tables that it names, as the files of a form.
 *
 * @param files all of them, by name
 */
public record FormFiles(String siteFile, Map<String, byte[]> files) {
    private static final long MOST_BYTES = 144 << 20; // Derived: the largest site file and the largest LandXML file.

    /** The site file is the part called {@code site}, or else the only one in YAML or JSON. */
    public static FormFiles of(List<FileUpload> parts) throws IOException {
        if (parts.stream().mapToLong(FileUpload::size).sum() > MOST_BYTES) {
            throw Bodies.tooLarge(MOST_BYTES);
        }
        List<FileUpload> named =
                parts.stream().filter(part -> part.name().equals("site")).toList();
        List<FileUpload> sites = named.isEmpty()
                ? parts.stream()
                        .filter(part -> name(part).matches("(?i).*\\.(ya?ml|json)")
                                && !SiteFiles.isGeoJson(part.uploadedFile()))
                        .toList()
                : named;
        if (sites.size() != 1) {
            throw new InvalidInput(
                    "of the files that are sent together, exactly one must be a site file, in YAML or JSON; "
                            + sites.size() + " are");
        }
        Map<String, byte[]> files = new LinkedHashMap<>();
        for (FileUpload part : parts) {
            if (files.put(name(part), Files.readAllBytes(part.uploadedFile())) != null) {
                throw new InvalidInput("two of the files are called " + Text.quoted(name(part)));
            }
        }
        return new FormFiles(name(sites.get(0)), files);
    }

    private static String name(FileUpload part) {
        return Objects.requireNonNullElse(part.fileName(), part.name());
    }

    public Site site() {
        return SiteFiles.parse(Objects.requireNonNull(files.get(siteFile)), siteFile, files);
    }
}
