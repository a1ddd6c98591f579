package io.backsight.deploy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The files in deploy/, and what they name. */
final class Deployment {
    static final Path FOLDER = Path.of("deploy");

    private Deployment() {}

    /** Every match in every file. */
    static Set<String> mentions(String pattern) throws IOException {
        Set<String> found = new TreeSet<>();
        try (Stream<Path> files = Files.walk(FOLDER)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                found.addAll(matches(pattern, Files.readString(file)));
            }
        }
        return found;
    }

    static List<String> matches(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .toList();
    }

    static JsonNode yaml(String file) throws IOException {
        return new YAMLMapper().readTree(FOLDER.resolve(file).toFile());
    }

    static List<String> ruleQueries() throws IOException {
        return yaml("prometheus/rules.yml").findValuesAsText("expr");
    }

    /** As Grafana sends them, with its variable filled in. */
    static List<String> dashboardQueries() throws IOException {
        return yaml("grafana/backsight.json").findValuesAsText("expr").stream()
                .map(query -> query.replace("$__rate_interval", "5m"))
                .toList();
    }
}
