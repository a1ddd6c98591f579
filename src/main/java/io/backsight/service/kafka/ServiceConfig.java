package io.backsight.service.kafka;

import io.backsight.model.InvalidInput;
import io.smallrye.config.Expressions;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import org.eclipse.microprofile.config.Config;
import org.jspecify.annotations.Nullable;

/** Reads the service's configuration, and names the key when a value is wrong. */
public final class ServiceConfig {
    private final Config config;

    public ServiceConfig(Config config) {
        this.config = config;
    }

    public Optional<String> text(String key) {
        return config.getOptionalValue(key, String.class);
    }

    public Path data() {
        return Path.of(text("backsight.data").orElse("data"));
    }

    /** The outside cluster's servers; empty where the broker is embedded. */
    public Optional<String> outsideCluster() {
        return text("backsight.kafka");
    }

    public int kafkaPort() {
        return number("backsight.kafka-port", 9092, 1, 65_535);
    }

    public int number(String key, int fallback, int min, int max) {
        return number(key, text(key).orElse(null), fallback, min, max);
    }

    /** For a value that has been read already, or is null. */
    public static int number(String key, @Nullable String given, int fallback, int min, int max) {
        String text = given == null ? Integer.toString(fallback) : given.strip();
        if (!text.matches("\\d{1,10}") || Long.parseLong(text) < min || Long.parseLong(text) > max) {
            throw new InvalidInput(key + " must be a whole number from " + min + " to " + max + ", not " + text);
        }
        return Integer.parseInt(text);
    }

    /** The keys under a prefix, with the prefix removed. Values are not expanded, since a password may hold "${". */
    public Map<String, Object> under(String prefix) {
        Map<String, Object> found = new HashMap<>();
        for (String name : config.getPropertyNames()) {
            if (name.startsWith(prefix)) {
                Expressions.withoutExpansion(() -> text(name))
                        .ifPresent(value -> found.put(name.substring(prefix.length()), value));
            }
        }
        return found;
    }

    /** The entries of a properties file in UTF-8. */
    public static Map<String, String> file(Path path) {
        Properties properties = new Properties();
        try (Reader in = Files.newBufferedReader(path)) {
            properties.load(in);
        } catch (IOException | IllegalArgumentException e) {
            throw new InvalidInput(
                    path + (Files.exists(path) ? " cannot be read as a properties file in UTF-8" : " does not exist"));
        }
        Map<String, String> entries = new HashMap<>();
        properties.stringPropertyNames().forEach(name -> entries.put(name, properties.getProperty(name)));
        return entries;
    }
}
