package io.backsight.backanalysis;

import io.backsight.model.Probe;
import io.backsight.model.Response;
import io.backsight.model.time.Growth;
import io.backsight.progress.SectionProgress;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The movement at some places for one set of parameters: each source's final shape, developed by its {@link Growth}. */
public final class Movement {
    private static final Growth.Fractions FINISHED = new Growth.Fractions(1, 0, 0, 1, 0, 0, 0, 0);

    private final ParameterIndex index;
    private final double[] values;
    private final Response response;
    private final int[] everywhere;
    private final Part[] parts;

    /** What had already happened when the places' baselines were read; null if nothing had. */
    private final @Nullable Curve missed;

    /** The places whose baselines were read at one moment. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Baseline(double day, SectionProgress.Moment moment, int[] places) {}

    /** What of one source does not change with time, by place. */
    private static final class Part {
        final Growth.@Nullable Law law;
        final double[] immediateShare;
        final double[] immediate;
        final double[] delayed;
        final double[] immediateByShare;
        final double[] immediateByWidening;
        final double[] heave;

        Part(ParameterIndex index, int source, double[] values, double[] whole, List<Probe> probes) {
            law = index.law(source, values);
            immediateShare = new double[whole.length];
            immediate = new double[whole.length];
            delayed = whole.clone();
            immediateByShare = new double[whole.length];
            immediateByWidening = new double[whole.length];
            heave = new double[whole.length];
            for (int p = 0; law != null && p < whole.length; p++) {
                double widths = probes.isEmpty() ? 0 : index.model.widthsFromAxis(source, probes.get(p));
                Growth.ImmediateShare share = law.immediateShare(widths);
                immediateShare[p] = share.value();
                immediate[p] = share.value() * whole[p];
                delayed[p] -= immediate[p];
                immediateByShare[p] = share.byShare() * whole[p];
                immediateByWidening[p] = share.byWidening() * whole[p];
                heave[p] = !probes.isEmpty() && probes.get(p).kind().vertical() ? Growth.bell(widths) : 0;
            }
        }

        double heaveMm() {
            return law == null ? 0 : law.heaveMm();
        }
    }

    public Movement(ParameterIndex index, double[] values, List<Probe> probes, List<Baseline> baselines) {
        this(index, values, index.model.respond(Arrays.copyOf(values, index.modelSize), probes), probes, baselines);
    }

    /** {@code probes} is empty where the response is not that of instruments. */
    public Movement(
            ParameterIndex index, double[] values, Response response, List<Probe> probes, List<Baseline> baselines) {
        this.index = index;
        this.values = values;
        this.response = response;
        everywhere = new int[response.value()[0].length];
        Arrays.setAll(everywhere, p -> p);
        parts = new Part[index.sources()];
        Arrays.setAll(parts, s -> new Part(index, s, values, response.value()[s], probes));
        missed = baselines.isEmpty() ? null : missed(baselines);
    }

    private Curve missed(List<Baseline> baselines) {
        Curve curve = Curve.zero(everywhere.length, index.transform.size());
        for (Baseline baseline : baselines) {
            Curve own = Curve.zero(baseline.places().length, index.transform.size());
            total(List.of(baseline.moment()), baseline.places(), own, 0);
            for (int i = 0; i < baseline.places().length; i++) {
                curve.value()[baseline.places()[i]] = own.value()[i];
                for (int k = 0; k < own.by().length; k++) {
                    curve.by()[k][baseline.places()[i]] = own.by()[k][i];
                }
            }
        }
        return curve;
    }

    /** The movement at a place before its baseline was read. */
    public double missed(int place) {
        return missed == null ? 0 : missed.value()[place];
    }

    /** The largest movement that a baseline missed. */
    double mostMissed() {
        return missed == null
                ? 0
                : Arrays.stream(missed.value()).map(Math::abs).max().orElse(0);
    }

    /** At every place, as the mean over some moments; with none, the sources' final shapes. */
    public Curve at(List<SectionProgress.Moment> moments) {
        Curve curve = Curve.zero(everywhere.length, index.transform.size());
        fill(moments, everywhere, curve, 0);
        return curve;
    }

    /** The final shape of one source alone. */
    public Curve finished(int source) {
        Curve curve = Curve.zero(everywhere.length, index.transform.size());
        addSource(source, FINISHED, 1, 0, everywhere, curve, 0);
        return curve;
    }

    /** As {@link #at}, without the derivatives. */
    public double[] values(List<SectionProgress.Moment> moments) {
        Curve curve = Curve.zero(everywhere.length, 0);
        fill(moments, everywhere, curve, 0);
        return curve.value();
    }

    /** By source, the share of its final movement above its axis that has happened at the first of some moments. */
    public double[] developed(List<SectionProgress.Moment> moments) {
        double[] developed = new double[parts.length];
        for (int s = 0; s < parts.length; s++) {
            Growth.Law law = parts[s].law;
            Growth.Fractions now = moments.isEmpty() ? FINISHED : fractions(s, moments.get(0));
            double share = law == null ? 0 : law.immediateShare(0).value();
            developed[s] = now == null ? 0 : Math.min(1, now.delayed() + share * (now.immediate() - now.delayed()));
        }
        return developed;
    }

    /** Adds the movement at some places into a longer curve from {@code at} on, with derivatives if that has room. */
    void fill(List<SectionProgress.Moment> moments, int[] places, Curve into, int at) {
        total(moments, places, into, at);
        if (missed != null) {
            add(-1, missed.value(), places, into.value(), at);
            for (int k = 0; k < into.by().length; k++) {
                add(-1, missed.by()[k], places, into.by()[k], at);
            }
        }
    }

    private Growth.@Nullable Fractions fractions(int source, SectionProgress.Moment moment) {
        Growth.Stage stage = moment.stages()[source];
        Growth.Law law = parts[source].law;
        return stage == null || law == null
                ? null
                : law.at(stage, moment.positionSds()[source] * index.faceError(source, values));
    }

    private void total(List<SectionProgress.Moment> moments, int[] places, Curve into, int at) {
        for (int s = 0; s < parts.length; s++) {
            if (moments.isEmpty()) {
                addSource(s, FINISHED, 1, 0, places, into, at);
            }
            for (SectionProgress.Moment moment : moments) {
                Growth.Fractions fractions = fractions(s, moment);
                if (fractions != null) {
                    addSource(s, fractions, 1.0 / moments.size(), moment.positionSds()[s], places, into, at);
                }
            }
        }
    }

    private void addSource(
            int s, Growth.Fractions now, double weight, double positionSd, int[] places, Curve into, int at) {
        Part part = parts[s];
        add(weight * now.immediate(), part.immediate, places, into.value(), at);
        add(weight * now.delayed(), part.delayed, places, into.value(), at);
        add(-weight * now.heave() * part.heaveMm(), part.heave, places, into.value(), at);
        if (into.by().length == 0) {
            return;
        }
        double lead = weight * (now.immediate() - now.delayed());
        for (int j = 0; j < index.modelSize; j++) {
            double[] derivative = response.derivative()[s][j];
            int k = index.transform.coordinateOf(j);
            if (derivative != null && k >= 0) {
                double[] row = into.by()[k];
                for (int i = 0; i < places.length; i++) {
                    row[at + i] +=
                            (weight * now.delayed() + lead * part.immediateShare[places[i]]) * derivative[places[i]];
                }
            }
        }
        int[] own = index.growth[s];
        addTo(own[Growth.SHARE], lead, part.immediateByShare, places, into, at);
        addTo(own[Growth.WIDENING], lead, part.immediateByWidening, places, into, at);
        addTo(own[Growth.DAYS], weight * now.byDays(), part.delayed, places, into, at);
        addTo(own[Growth.CREEP], weight * now.byCreep(), part.delayed, places, into, at);
        addTo(own[Growth.LAG], weight * now.byLag(), part.immediate, places, into, at);
        addTo(own[Growth.LENGTH], weight * now.byLength(), part.immediate, places, into, at);
        addTo(own[Growth.HEAVE], -weight * now.heave(), part.heave, places, into, at);
        addTo(index.face[s], -weight * positionSd * now.byLag(), part.immediate, places, into, at);
        addTo(
                index.face[s],
                -weight * positionSd * now.heaveByPosition() * part.heaveMm(),
                part.heave,
                places,
                into,
                at);
    }

    private static void addTo(int coordinate, double times, double[] from, int[] places, Curve into, int at) {
        if (coordinate >= 0) {
            add(times, from, places, into.by()[coordinate], at);
        }
    }

    private static void add(double times, double[] from, int[] places, double[] into, int at) {
        if (times != 0) {
            for (int i = 0; i < places.length; i++) {
                into[at + i] += times * from[places[i]];
            }
        }
    }
}
