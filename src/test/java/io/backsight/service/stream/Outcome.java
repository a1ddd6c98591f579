package io.backsight.service.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.backsight.message.AcceptedReading;
import io.backsight.message.Alarm;
import io.backsight.message.Fit;
import io.backsight.message.Message;
import io.backsight.monitor.Settings;
import io.backsight.monitor.SiteMonitor;
import io.backsight.simulation.Works;
import io.backsight.site.SiteParser;
import io.backsight.state.MemoryStore;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** What came of one site's events, less whatever depends on the clock. */
record Outcome(List<? extends Message> messages) {
    /** From the engine alone, with no Kafka, no encoding and no restart. */
    static Outcome undisturbed(Works works) {
        List<Message> out = new ArrayList<>();
        Instant now = works.events().get(works.events().size() - 1).time().plus(Duration.ofDays(1));
        SiteMonitor monitor = SiteMonitor.start(
                SiteParser.parse(works.definition()), Settings.DEFAULT, new MemoryStore(), out::add, null, now);
        works.events().forEach(event -> monitor.accept(event, now));
        monitor.finish(now);
        return new Outcome(out);
    }

    /** The part of many sites' messages that concerns these works. */
    static Outcome of(Works works, List<Message> messages) {
        String site = works.definition().get("id").asText();
        return new Outcome(
                messages.stream().filter(message -> site.equals(message.site())).toList());
    }

    /** Less the alarms that come from fits. A fault can change which forecast a reading is judged against. */
    Outcome fromReadingsAlone() {
        var unused = alarms();
        return new Outcome(messages.stream()
                .filter(message -> !(message instanceof Alarm alarm)
                        || (alarm.rule() != Alarm.Rule.FORECAST && alarm.rule() != Alarm.Rule.DEVIATION))
                .toList());
    }

    List<String> readings() {
        return all(AcceptedReading.class)
                .filter(reading -> reading.status() != AcceptedReading.Status.HELD)
                .map(reading -> reading.point() + " " + reading.asOf() + " " + reading.value())
                .sorted()
                .toList();
    }

    /** Each alarm's levels in order. How often its figures are refreshed between them depends on the clock. */
    List<String> alarms() {
        List<String> courses = new ArrayList<>();
        for (List<Alarm> messages : all(Alarm.class)
                .sorted(Comparator.comparing(Alarm::sequence))
                .collect(Collectors.groupingBy(Alarm::id))
                .values()) {
            assertThat(messages.stream().map(alarm -> (long) alarm.sequence()))
                    .as("no message is lost or doubled")
                    .containsExactlyElementsOf(
                            LongStream.rangeClosed(1, messages.size()).boxed().toList());
            List<String> levels = new ArrayList<>();
            for (Alarm alarm : messages) {
                String level = alarm.state() == Alarm.State.CLEARED
                        ? "cleared"
                        : alarm.level() + "/" + alarm.confirmedLevel() + "/" + alarm.escalation();
                if (levels.isEmpty() || !levels.get(levels.size() - 1).equals(level)) {
                    levels.add(level);
                }
            }
            Alarm first = messages.get(0);
            courses.add(List.of(
                            first.section() + "/" + first.point(),
                            first.rule(),
                            first.quantity(),
                            first.raisedAt(),
                            levels)
                    .toString());
        }
        return courses.stream().sorted().toList();
    }

    Map<String, Fit> latestFits() {
        return all(Fit.class)
                .collect(Collectors.toMap(
                        Fit::section, fit -> fit, (one, other) -> one.asOf().isAfter(other.asOf()) ? one : other));
    }

    /** Parameters may differ by where the solver stopped, which is far inside their intervals. */
    void assertMatches(Outcome expected) {
        assertThat(readings()).isEqualTo(expected.readings());
        assertThat(alarms()).containsExactlyElementsOf(expected.alarms());
        assertThat(latestFits().keySet()).isEqualTo(expected.latestFits().keySet());
        expected.latestFits().forEach((section, wanted) -> {
            Fit fit = latestFits().get(section);
            assertThat(List.of(fit.asOf(), fit.status(), fit.readings()))
                    .as(section)
                    .isEqualTo(List.of(wanted.asOf(), wanted.status(), wanted.readings()));
            for (int i = 0; i < wanted.parameters().size(); i++) {
                Fit.Fitted parameter = wanted.parameters().get(i);
                assertThat(fit.parameters().get(i).value())
                        .as(section + " " + parameter.name())
                        .isCloseTo(parameter.value(), within(0.01 * (parameter.high() - parameter.low())));
            }
        });
    }

    private <T> Stream<T> all(Class<T> type) {
        return messages.stream().filter(type::isInstance).map(type::cast);
    }
}
