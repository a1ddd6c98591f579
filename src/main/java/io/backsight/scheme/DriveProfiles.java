package io.backsight.scheme;

import io.backsight.message.DriveProfile;
import io.backsight.message.Estimate;
import io.backsight.scheme.forecast.Allowance;
import io.backsight.scheme.forecast.ReachState;
import io.backsight.scheme.ground.DriveValues;
import io.backsight.scheme.ground.Faces;
import io.backsight.site.Scheme;
import io.backsight.site.Site;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;

/** Puts a drive's profile together from its reaches. */
final class DriveProfiles {
    private DriveProfiles() {}

    static DriveProfile of(Site site, Scheme.Drive drive, Collection<ReachState> reaches, Faces faces) {
        Map<Integer, Allowance> allowed = Allowance.byCell(
                drive.id(),
                reaches.stream().flatMap(reach -> reach.allowances().stream()).toList());
        Map<ReachState.Stretch, Instant> stretches = new TreeMap<>(
                Comparator.comparingInt(stretch -> stretch.cells().get(0).cell()));
        reaches.forEach(reach -> reach.stretches().stream()
                .filter(stretch -> stretch.drive().equals(drive.id()))
                .forEach(stretch -> stretches.put(stretch, Instant.ofEpochMilli(reach.asOf()))));
        List<DriveProfile.Step> steps = stretches.keySet().stream()
                .flatMap(stretch -> stretch.cells().stream())
                .sorted(Comparator.comparingInt(ReachState.Cell::cell))
                .map(cell -> {
                    Allowance least = allowed.get(cell.cell());
                    return new DriveProfile.Step(
                            chainage(drive, cell),
                            rounded(cell.loss()),
                            least == null ? null : Double.valueOf(rounded(least.lossPct())),
                            least == null ? null : least.by(),
                            rounded(cell.settlement()));
                })
                .toList();
        OptionalDouble face = faces.station(drive);
        return new DriveProfile(
                site.id(),
                drive.id(),
                Instant.ofEpochMilli(faces.asOf()),
                face.isEmpty()
                        ? null
                        : Double.valueOf(rounded(drive.alignment().stationing().chainage(face.getAsDouble()))),
                steps,
                stretches.keySet().stream()
                        .map(stretch -> new DriveProfile.Values(
                                chainage(drive, stretch.cells().get(0)),
                                chainage(
                                        drive,
                                        stretch.cells().get(stretch.cells().size() - 1)),
                                Objects.requireNonNull(stretches.get(stretch)),
                                rounded(stretch.parameters())))
                        .toList(),
                site.revision());
    }

    private static double chainage(Scheme.Drive drive, ReachState.Cell cell) {
        return rounded(drive.alignment().stationing().chainage(cell.cell() * DriveValues.CELL));
    }

    private static Map<String, Double> rounded(Map<String, Double> values) {
        Map<String, Double> rounded = new LinkedHashMap<>();
        values.forEach((name, value) -> rounded.put(name, new BigDecimal(value, new MathContext(6)).doubleValue()));
        return rounded;
    }

    private static Estimate rounded(Estimate estimate) {
        return new Estimate(rounded(estimate.value()), rounded(estimate.low()), rounded(estimate.high()));
    }

    /** A long drive has thousands of steps, and no more digits mean anything. */
    private static double rounded(double value) {
        return Math.rint(value * 1e4) / 1e4 + 0.0;
    }
}
