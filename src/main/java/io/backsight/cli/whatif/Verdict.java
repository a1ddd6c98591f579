package io.backsight.cli.whatif;

import io.backsight.message.Estimate;
import io.backsight.message.Forecast;
import io.backsight.message.Shape;
import io.backsight.site.Limits;
import io.backsight.site.Point;
import io.backsight.site.Site;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How a forecast stands against a limit, the worst last. */
enum Verdict {
    WITHIN(""),
    MAY_PASS("may pass the limit"),
    PAST("PAST THE LIMIT");

    private static final int MOST_NAMED = 3; // Chosen to fit a row.

    final String words;

    Verdict(String words) {
        this.words = words;
    }

    static Verdict of(PeakKind kind, Shape shape, Limits limits) {
        Estimate size = kind.of.apply(shape);
        Double limit = kind.limit.apply(limits);
        if (size == null || limit == null) {
            return WITHIN;
        }
        boolean least = kind == PeakKind.RADIUS;
        return least ? of(size.value() <= limit, size.low() <= limit) : of(size.value() >= limit, size.high() >= limit);
    }

    /** Either end of its interval may reach a limit, as one of heave and one of settlement. */
    static Verdict of(Point point, Forecast.AtPoint at) {
        return of(past(point, at.value()), past(point, at.low()) || past(point, at.high()));
    }

    private static boolean past(Point point, double movement) {
        Double limit = point.limitOf(movement);
        return limit != null && Math.abs(movement) >= limit;
    }

    private static Verdict of(boolean past, boolean mayPass) {
        return past ? PAST : mayPass ? MAY_PASS : WITHIN;
    }

    /** The worst of the figures that sum a shape up. */
    static Verdict ofPeaks(Shape shape, Limits limits) {
        return Arrays.stream(PeakKind.values())
                .map(kind -> of(kind, shape, limits))
                .max(Comparator.naturalOrder())
                .orElseThrow();
    }

    /** Names the points that stand worse against their own limits than the peaks do; null if none does. */
    static @Nullable String beyondPeaks(Site site, Shape shape, Limits limits) {
        for (Verdict verdict : List.of(PAST, MAY_PASS)) {
            List<String> points = shape.points().stream()
                    .filter(at -> of(Objects.requireNonNull(site.points().get(at.point())), at) == verdict)
                    .map(Forecast.AtPoint::point)
                    .toList();
            if (!points.isEmpty() && verdict.compareTo(ofPeaks(shape, limits)) > 0) {
                return verdict.words + " at "
                        + String.join(", ", points.subList(0, Math.min(MOST_NAMED, points.size())))
                        + (points.size() > MOST_NAMED ? " and " + (points.size() - MOST_NAMED) + " more" : "");
            }
        }
        return null;
    }
}
