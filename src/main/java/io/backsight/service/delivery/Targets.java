package io.backsight.service.delivery;

import io.backsight.message.Alarm;
import io.backsight.model.Fields;
import io.backsight.model.InvalidInput;
import io.backsight.service.delivery.channel.Channel;
import io.backsight.service.delivery.channel.ChatChannel;
import io.backsight.service.delivery.channel.ChatFormat;
import io.backsight.service.delivery.channel.EmailChannel;
import io.backsight.service.delivery.channel.Endpoint;
import io.backsight.service.delivery.channel.HttpPoster;
import io.backsight.service.delivery.channel.MailServer;
import io.backsight.service.kafka.ServiceConfig;
import io.micrometer.core.instrument.MeterRegistry;
import io.smallrye.config.Expressions;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads from the configuration where alarms go. */
final class Targets {
    static final int LONGEST_TIMEOUT_SECONDS = 60;

    private static final String WEBHOOK = "backsight.webhook";
    private static final String ALERTMANAGER = "backsight.alertmanager";
    private static final List<String> TYPES = List.of("email", "slack", "teams", "dingtalk", "wecom", "webhook");

    private final ServiceConfig config;
    private final MeterRegistry meters;
    private final DashboardLinks links;

    private Targets(ServiceConfig config, MeterRegistry meters) {
        this.config = config;
        this.meters = meters;
        links = DashboardLinks.from(config);
    }

    static List<Target> read(ServiceConfig config, MeterRegistry meters) {
        Targets reader = new Targets(config, meters);
        List<Target> targets = new ArrayList<>();
        reader.webhook().ifPresent(targets::add);
        targets.addAll(reader.alertmanagers());
        for (TargetKeys keys : TargetKeys.all(config)) {
            if (targets.stream().anyMatch(other -> other.name().equals(keys.name()))) {
                throw new InvalidInput(
                        keys.group() + " needs another name, since backsight." + keys.name() + ".url is set");
            }
            targets.add(reader.named(keys));
        }
        return targets;
    }

    private Optional<Target> webhook() {
        return Optional.ofNullable(literal(WEBHOOK + ".url")).map(url -> {
            Endpoint endpoint = Endpoint.parse(WEBHOOK + ".url", url, "http");
            HttpPoster http = http(WEBHOOK, endpoint, literal(WEBHOOK + ".authorization"));
            return webhook("webhook", "webhook", endpoint, http, literal(WEBHOOK + ".secret"), AlarmFilter.ALL);
        });
    }

    private Target webhook(
            String name, String role, Endpoint endpoint, HttpPoster http, @Nullable String secret, AlarmFilter filter) {
        RetryingSender sender = new RetryingSender(name, endpoint.toString(), Duration.ZERO, meters);
        Webhook webhook = new Webhook(sender, http, secret, filter);
        return new Target(name, "webhook", role, endpoint, filter, webhook, sender, webhook::test);
    }

    /** Each member of an Alertmanager cluster must be sent every alert, whatever the others do. */
    private List<Target> alertmanagers() {
        String setting = literal(ALERTMANAGER + ".url");
        if (setting == null) {
            return List.of();
        }
        int resend = config.number(ALERTMANAGER + ".resend-seconds", 60, 1, 3600);
        int expire = config.number(ALERTMANAGER + ".expire-seconds", 86_400, 2 * resend, 31_536_000);
        String[] urls = setting.split(",(?=\\s*(?i:https?)://)", -1);
        List<Target> members = new ArrayList<>();
        for (String url : urls) {
            Endpoint endpoint =
                    Endpoint.parse(ALERTMANAGER + ".url", url, "http").endingIn(Alertmanager.PATH);
            String role = "alertmanager-" + endpoint.toString().replaceAll("[^A-Za-z0-9._]", "-");
            if (members.stream().anyMatch(other -> other.role().equals(role))) {
                throw new InvalidInput(ALERTMANAGER + ".url names " + endpoint + " twice");
            }
            RetryingSender sender = new RetryingSender("alertmanager", endpoint.toString(), Duration.ZERO, meters);
            HttpPoster http = http(ALERTMANAGER, endpoint, literal(ALERTMANAGER + ".authorization"));
            Alertmanager sink =
                    new Alertmanager(sender, http, links, Duration.ofSeconds(resend), Duration.ofSeconds(expire));
            String name = urls.length == 1 ? "alertmanager" : role;
            members.add(new Target(name, "alertmanager", role, endpoint, AlarmFilter.ALL, sink, sender, sink::test));
        }
        return members;
    }

    private Target named(TargetKeys keys) {
        String type = keys.choice("type", null, TYPES);
        String role = "notify-" + keys.name();
        Endpoint endpoint =
                Endpoint.parse(keys.group() + ".url", keys.required("url"), type.equals("email") ? "smtp" : "http");
        AlarmFilter filter = filter(keys, !type.equals("webhook"));
        Target target;
        if (type.equals("webhook")) {
            target = webhook(keys.name(), role, endpoint, http(keys, endpoint), keys.optional("secret"), filter);
        } else {
            Channel channel = type.equals("email") ? email(keys, endpoint) : chat(keys, endpoint, type);
            RetryingSender sender = new RetryingSender(keys.name(), endpoint.toString(), channel.spacing(), meters);
            AlarmSink sink = new IncidentNotifier(sender, channel, filter, links);
            target = new Target(keys.name(), type, role, endpoint, filter, sink, sender, channel::send);
        }
        keys.refuseTheRest(type);
        return target;
    }

    private static AlarmFilter filter(TargetKeys keys, boolean confirmedOnly) {
        List<String> sites = Stream.of(
                        Objects.requireNonNullElse(keys.optional("sites"), "").split(",", -1))
                .map(String::strip)
                .filter(site -> !site.isEmpty())
                .toList();
        String level = keys.choice(
                "level",
                "yellow",
                Stream.of(Alarm.Level.values()).map(Fields::word).toList());
        return new AlarmFilter(
                sites, Alarm.Level.valueOf(level.toUpperCase(Locale.ROOT)), keys.flag("confirmed-only", confirmedOnly));
    }

    private Channel chat(TargetKeys keys, Endpoint endpoint, String type) {
        ChatFormat format = ChatFormat.valueOf(type.toUpperCase(Locale.ROOT));
        return new ChatChannel(
                format, http(keys, endpoint), format == ChatFormat.DINGTALK ? keys.optional("secret") : null);
    }

    private Channel email(TargetKeys keys, Endpoint endpoint) {
        String authorities = keys.optional("ca-file");
        MailServer server = new MailServer(
                endpoint,
                keys.optional("username"),
                keys.optional("password"),
                keys.flag("starttls", true),
                authorities == null ? null : Path.of(authorities),
                timeout(keys.group(), keys.optional("timeout-seconds")));
        return new EmailChannel(keys.group(), server, keys.required("from"), keys.required("to"));
    }

    private static HttpPoster http(TargetKeys keys, Endpoint endpoint) {
        Duration timeout = timeout(keys.group(), keys.optional("timeout-seconds"));
        return new HttpPoster(keys.group(), endpoint, keys.optional("authorization"), timeout);
    }

    private HttpPoster http(String group, Endpoint endpoint, @Nullable String authorization) {
        Duration timeout =
                timeout(group, config.text(group + ".timeout-seconds").orElse(null));
        return new HttpPoster(group, endpoint, authorization, timeout);
    }

    private static Duration timeout(String group, @Nullable String given) {
        return Duration.ofSeconds(
                ServiceConfig.number(group + ".timeout-seconds", given, 10, 1, LONGEST_TIMEOUT_SECONDS));
    }

    /** Taken to the letter, since a secret may hold anything, and a failed expansion would print it. */
    private @Nullable String literal(String key) {
        return Expressions.withoutExpansion(() -> config.text(key)).orElse(null);
    }
}
