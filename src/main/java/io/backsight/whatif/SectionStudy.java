package io.backsight.whatif;

import io.backsight.backanalysis.BackAnalysis;
import io.backsight.backanalysis.Curve;
import io.backsight.backanalysis.EstimationProblem;
import io.backsight.backanalysis.FittedSection;
import io.backsight.backanalysis.ProblemBuilder;
import io.backsight.estimation.FitOptions;
import io.backsight.estimation.Normal;
import io.backsight.estimation.Parameter;
import io.backsight.estimation.ParameterTransform;
import io.backsight.forecast.Courses;
import io.backsight.forecast.Departure;
import io.backsight.forecast.ShapeForecast;
import io.backsight.message.Fit;
import io.backsight.message.Forecast;
import io.backsight.message.Shape;
import io.backsight.model.InvalidInput;
import io.backsight.model.time.Growth;
import io.backsight.progress.ProgressReports;
import io.backsight.progress.SectionProgress;
import io.backsight.site.Activity;
import io.backsight.site.Section;
import io.backsight.site.Site;
import io.backsight.site.Source;
import io.backsight.survey.CompressedHistory;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A written section, from its published fit or else from its design. */
final class SectionStudy implements Study {
    private final SiteKeys file;
    private final Section section;
    private final List<Changeable> keys;
    private final Function<Activity, ProgressReports> reports;
    private final @Nullable Fit fit;
    private final FittedSection fitted;
    private final List<ChangedCourses.Open> open;
    private final double inflation;
    private final List<Departure> departures;
    private final List<String> caveats = new ArrayList<>();

    /** {@code monitoring} is null for the design. */
    SectionStudy(Site site, Section section, @Nullable Monitoring monitoring) {
        this.section = section;
        file = new SiteKeys(site);
        keys = file.of(section);
        reports = activity -> monitoring == null
                ? ProgressReports.of(activity.type(), new long[0], new double[0])
                : believed(activity, monitoring.progress(activity));
        Fit newest = monitoring == null ? null : monitoring.fit(section.id());
        fit = newest != null
                        && newest.posterior() != null
                        && newest.siteRevision().equals(site.revision())
                ? newest
                : null;
        Site own = file.edited(section, Map.of(), List.of());
        if (fit == null || monitoring == null) {
            fitted = design(own);
            inflation = 1;
            departures = List.of();
            if (monitoring != null) {
                caveats.add(
                        newest == null
                                ? Notes.NO_FIT
                                : newest.status() == Fit.Status.FAILED ? Notes.FAILED_FIT : Notes.OLD_FIT);
            }
        } else {
            fitted = FittedSection.restored(builder(own), fit, published(), progress(own));
            inflation = published().inflation();
            Forecast forecast = monitoring.forecast(section.id());
            boolean same = forecast != null && forecast.asOf().equals(fit.asOf());
            departures = forecast != null && same ? departures(forecast.ultimate()) : List.of();
            caveats.addAll(forecast != null && same ? forecast.warnings() : List.of(Notes.OTHER_FORECAST));
        }
        open = section.sources().stream().map(this::open).toList();
    }

    private static ProgressReports believed(Activity activity, ProgressReports reports) {
        return activity.type() == Activity.Type.DRIVE ? reports.believed(activity.direction()) : reports;
    }

    private Fit.Posterior published() {
        return Objects.requireNonNull(Objects.requireNonNull(fit).posterior());
    }

    private ProblemBuilder builder(Site site) {
        Section own = Objects.requireNonNull(site.sections().get(section.id()));
        return new ProblemBuilder(site, own, Objects.requireNonNull(own.model()));
    }

    /** Null unless the fit was over time. */
    private @Nullable SectionProgress progress(Site site) {
        if (fit == null || fit.sources().stream().allMatch(source -> source.developed() == null)) {
            return null;
        }
        SectionProgress progress = SectionProgress.of(
                Objects.requireNonNull(site.sections().get(section.id())),
                reports,
                fit.asOf().toEpochMilli());
        if (progress == null) {
            throw new InvalidInput("the progress that " + section.id()
                    + " was fitted with is not on record; try again, or start from the design");
        }
        return progress;
    }

    private FittedSection design(Site site) {
        return BackAnalysis.of(
                        builder(site).ofLatest(CompressedHistory.EMPTY, 0),
                        List.of(),
                        Map.of(),
                        null,
                        FitOptions.ROBUST)
                .fitted();
    }

    /** A point's departure from the model is what its published forecast has beyond the model's own. */
    private List<Departure> departures(@Nullable Shape published) {
        if (published == null || published.points().size() != section.points().size()) {
            return List.of();
        }
        List<Forecast.AtPoint> model = new ShapeForecast(fitted, ChangedCourses.of(fitted))
                .ultimate(List.of(), inflation)
                .points();
        return IntStream.range(0, model.size())
                .mapToObj(p -> {
                    Forecast.AtPoint whole = published.points().get(p);
                    Forecast.AtPoint own = model.get(p);
                    return new Departure(
                            new double[] {whole.value() - own.value()},
                            beyond(whole.value() - whole.low(), own.value() - own.low()),
                            beyond(whole.high() - whole.value(), own.high() - own.value()),
                            false);
                })
                .toList();
    }

    private static double[] beyond(double whole, double part) {
        return new double[] {Math.sqrt(Math.max(0, whole * whole - part * part)) / Normal.Z90};
    }

    /** The slices of a bore weigh on a section by a normal curve, so those ahead of the face have the tail of it. */
    private ChangedCourses.Open open(Source source) {
        Activity activity = source.activity();
        ProgressReports faces = activity == null || !source.growth().drive() ? null : reports.apply(activity);
        if (activity == null || faces == null || faces.size() == 0) {
            return ChangedCourses.Open.WHOLLY;
        }
        // The newest report, since the face may have gone on since the fit.
        double past = activity.direction() * (faces.values()[faces.size() - 1] - source.chainage());
        Parameter stated = source.growth().parameters().get(Growth.LENGTH);
        ParameterTransform transform = fitted.problem().index().transform;
        int k = ChangedCourses.coordinate(stated, transform);
        double length = k < 0 ? stated.value() : fitted.posterior().values()[transform.parameterOf(k)];
        double z = past / length;
        return new ChangedCourses.Open(Normal.cdf(-z), k, Growth.bell(z) * z / (Math.sqrt(2 * Math.PI) * length));
    }

    @Override
    public List<Changeable> keys() {
        return keys;
    }

    @Override
    public @Nullable Instant asOf() {
        return fit == null ? null : fit.asOf();
    }

    @Override
    public List<Fit.Fitted> fitted() {
        return fit == null ? List.of() : fit.parameters();
    }

    @Override
    public Answer under(Map<Changeable, Double> values) {
        if (values.isEmpty()) {
            return outcome(fitted, ChangedCourses.of(fitted), fitted, List.of());
        } else if (fit == null && open.stream().allMatch(source -> source.share() == 1)) {
            FittedSection design = design(file.edited(section, values, List.of()));
            return outcome(design, ChangedCourses.of(design), design, List.of());
        }
        Map<Changeable, Double> ofGround = new LinkedHashMap<>(values);
        ofGround.keySet().removeIf(key -> key.kind() == Changeable.Kind.WORKS);
        FittedSection works = carried(values);
        FittedSection ground = ofGround.isEmpty() ? fitted : ofGround.equals(values) ? works : carried(ofGround);
        Courses courses = new ChangedCourses(fitted, ground, works, open).courses();
        return outcome(fitted, courses, works, meanings(values, courses.profile()));
    }

    /** The section under changed values, whose other parameters keep their fitted values and their covariance. */
    private FittedSection carried(Map<Changeable, Double> values) {
        Site site = file.edited(
                section,
                values,
                keys.stream()
                        .filter(key -> key.kind() == Changeable.Kind.GROWTH)
                        .toList());
        EstimationProblem problem = fit == null
                ? builder(site).ofLatest(CompressedHistory.EMPTY, 0)
                : builder(site).ofPublished(fit.asOf().toEpochMilli(), published(), progress(site));
        ParameterTransform now = problem.index().transform;
        ParameterTransform was = fitted.problem().index().transform;
        int[] coordinates = ChangedCourses.coordinates(now, was);
        double[] all = now.parameters().stream().mapToDouble(Parameter::value).toArray();
        for (int k = 0; k < coordinates.length; k++) {
            if (coordinates[k] >= 0) {
                all[now.parameterOf(k)] = fitted.posterior().values()[was.parameterOf(coordinates[k])];
            }
        }
        return new FittedSection(problem, fitted.posterior().marginal(all, coordinates));
    }

    private List<String> meanings(Map<Changeable, Double> values, Courses.Course profile) {
        List<String> notes = new ArrayList<>();
        boolean overTime = fitted.problem().progress() != null;
        for (int s = 0; s < open.size(); s++) {
            Source source = section.sources().get(s);
            if (values.keySet().stream()
                    .anyMatch(key ->
                            key.kind() == Changeable.Kind.WORKS && key.owner().equals(source.id()))) {
                if (source.growth().drive() && (overTime || open.get(s).share() < 1)) {
                    notes.add(Notes.undug(source.id(), open.get(s).share()));
                } else if (overTime) {
                    notes.add(Notes.load(source.id()));
                }
            }
        }
        if (overTime && values.keySet().stream().anyMatch(key -> key.kind() != Changeable.Kind.WORKS)) {
            notes.add(Notes.STILL_TO_COME);
        }
        int top = Ranking.peak(profile.present().value());
        double now = profile.present().value()[top];
        if (overTime
                && Math.signum(now) * (now - profile.ultimate().value()[top])
                        > fitted.problem().site().noiseMm()) {
            notes.add(Notes.RECOVERS);
        }
        return notes;
    }

    /** {@code changed} has the changed model, and {@code basis} the coordinates of the courses. */
    private Answer outcome(FittedSection basis, Courses courses, FittedSection changed, List<String> meanings) {
        ShapeForecast shapes = new ShapeForecast(basis, courses);
        // With no progress there is no final forecast, and the fit of the latest survey stands in for it.
        boolean ultimate = fit == null || basis.problem().progress() != null;
        double[] whole = new double[open.size()];
        Arrays.fill(whole, 1);
        List<String> notes = new ArrayList<>(meanings);
        notes.addAll(caveats);
        notes.addAll(changed.problem().index().model.warnings(changed.modelValues(), whole));
        return new Answer(
                ultimate ? shapes.ultimate(departures, inflation) : shapes.current(),
                notes,
                () -> ranking(basis, courses.profile(), shapes.allowances(ultimate)));
    }

    private Ranking ranking(FittedSection basis, Courses.Course profile, double[] allowances) {
        Curve end = profile.ultimate();
        int top = Ranking.peak(end.value());
        ParameterTransform transform = basis.problem().index().transform;
        List<Ranking.Factor> factors = new ArrayList<>();
        double[][] covariance = new double[transform.size()][transform.size()];
        for (int k = 0; k < transform.size(); k++) {
            int row = k;
            Parameter parameter = transform.parameter(k);
            String name = keys.stream()
                    .filter(key -> key.is(parameter.source(), parameter.name()))
                    .map(Changeable::name)
                    .findFirst()
                    .orElse(parameter.source() + "." + parameter.name());
            factors.add(new Ranking.Factor(name, null, end.by()[k][top]));
            Arrays.setAll(covariance[k], j -> basis.posterior().covariance(row, j));
        }
        return Ranking.of(
                end.value()[top], profile.offsets()[top], factors, covariance, allowances[top] * allowances[top]);
    }
}
