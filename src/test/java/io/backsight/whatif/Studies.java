package io.backsight.whatif;

import static org.assertj.core.api.Assertions.assertThat;

import io.backsight.message.Fit;
import io.backsight.message.Forecast;
import io.backsight.message.Json;
import io.backsight.message.Message;
import io.backsight.message.Shape;
import io.backsight.monitor.EngineRun;
import io.backsight.site.Site;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Asks questions as a user writes them. */
final class Studies {
    private Studies() {}

    static Comparison ofDesign(Site site, String section, String... changes) {
        return compare(site, null, section, changes);
    }

    static Comparison ofFit(EngineRun run, String section, String... changes) {
        return compare(run.monitor.site(), published(run), section, changes);
    }

    /** Through JSON, as the service reads them back. */
    static Monitoring published(EngineRun run) {
        PublishedMessages published = new PublishedMessages();
        for (Message message : run.messages) {
            try {
                published.accept(message instanceof Fit ? Json.message(Json.bytes(message)) : message);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return published;
    }

    static Comparison compare(Site site, Monitoring monitoring, String section, String... changes) {
        return new WhatIf(site, monitoring, List.of(section), () -> false)
                .compare(section, Stream.of(changes).map(Change::parse).toList(), null, true);
    }

    static Forecast.AtPoint at(Shape shape, String point) {
        return shape.points().stream()
                .filter(each -> each.point().equals(point))
                .findFirst()
                .orElseThrow();
    }

    static double change(Comparison result, String point) {
        return at(result.changed(), point).value() - at(result.present(), point).value();
    }

    static double share(Comparison result, String name) {
        return result.ranking().sources().stream()
                .filter(each -> each.name().equals(name))
                .mapToDouble(Ranking.Share::share)
                .sum();
    }

    /** Every value, interval, curve and chance. */
    static void assertSame(Shape actual, Shape expected, double tolerance) {
        Comparator<Double> near = (a, b) -> Math.abs(a - b) <= tolerance * (1 + Math.abs(b)) ? 0 : 1;
        assertThat(actual)
                .usingRecursiveComparison()
                // Of two equal peaks of a symmetric curve, rounding chooses.
                .ignoringFields("peakOffsets")
                .withComparatorForType(near, Double.class)
                .withEqualsForType(
                        (double[] a, double[] b) -> a.length == b.length
                                && IntStream.range(0, a.length).allMatch(i -> near.compare(a[i], b[i]) == 0),
                        double[].class)
                .isEqualTo(expected);
    }
}
