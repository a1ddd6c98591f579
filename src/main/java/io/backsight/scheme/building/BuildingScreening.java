package io.backsight.scheme.building;

import io.backsight.message.BuildingDamage;
import io.backsight.model.damage.DamageCategory;
import io.backsight.scheme.building.BuildingOnGround.Stage;
import io.backsight.scheme.ground.DriveProgress;
import io.backsight.scheme.ground.DriveValues;
import io.backsight.scheme.ground.Faces;
import io.backsight.scheme.ground.When;
import io.backsight.site.Scheme;
import io.backsight.site.Site;
import io.backsight.site.building.Building;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes the messages of one reach's buildings. One thread uses it at a time. */
public final class BuildingScreening {
    /** The days ahead that the alarms look, which are published beside the site's horizons. */
    public static final int SOON_DAYS = 3;

    private final Site site;
    private final Faces faces;
    private final Function<IntToDoubleFunction, Map<Scheme.Drive, DriveValues>> ground;
    private final List<DriveProgress> drives = new ArrayList<>();
    private @Nullable GroundDraws draws;

    /** A building's message, and what it allows each drive. */
    public record Screened(BuildingDamage message, List<AllowableLoss> allowed) {}

    /** {@code ground} turns a standard normal number for each coordinate into the drives' values; zeros give the best fit. */
    public BuildingScreening(
            Site site, Faces faces, Function<IntToDoubleFunction, Map<Scheme.Drive, DriveValues>> ground) {
        this.site = site;
        this.faces = faces;
        this.ground = ground;
    }

    /** Today, and the days ahead for which the worst is given. */
    public static List<Integer> days(Site site) {
        return Stream.concat(Stream.of(0, SOON_DAYS), site.forecasts().horizonDays().stream())
                .distinct()
                .sorted()
                .toList();
    }

    private GroundDraws draws() {
        if (draws == null) {
            draws = new GroundDraws(ground);
            draws.best.keySet().forEach(drive -> drives.add(new DriveProgress(drive, faces)));
        }
        return draws;
    }

    /** The studs and the warnings are passed on as they are. */
    public Screened screen(Building building, List<BuildingDamage.Stud> studs, List<String> warnings) {
        DamageCategory limit = building.limit();
        BuildingDamage.Damage current = null;
        BuildingDamage.Damage ultimate = null;
        BuildingDamage.Damage passing = null;
        BuildingDamage.Damage worst = null;
        List<BuildingDamage.Horizon> horizons = new ArrayList<>();
        List<AllowableLoss> allowed = List.of();
        if (building.outsideMethod() == null) {
            BuildingAssessment assessment = new BuildingAssessment(building, draws(), drives, faces.today());
            List<Stage> suffered = new ArrayList<>();
            for (int days : days(site)) {
                Stage stage = assessment.stage(When.on(faces.today() + days));
                current = current == null ? assessment.at(stage) : current;
                suffered.add(stage);
                suffered.addAll(assessment.passedBy(stage));
                horizons.add(new BuildingDamage.Horizon(days, assessment.worstOf(suffered)));
            }
            ultimate = assessment.ultimate();
            passing = assessment.passing();
            suffered.addAll(assessment.toCome());
            worst = assessment.worstOf(suffered);
            allowed = limit == null ? allowed : assessment.allowed(limit);
        }
        Map<String, Double> losses = new LinkedHashMap<>();
        allowed.forEach(each -> losses.put(each.drive(), GroundDraws.rounded(each.lossPct(), 1e3)));
        return new Screened(
                new BuildingDamage(
                        site.id(),
                        building.id(),
                        Instant.ofEpochMilli(faces.asOf()),
                        building.outsideMethod(),
                        current,
                        ultimate,
                        passing,
                        worst,
                        horizons,
                        limit == null ? null : Integer.valueOf(limit.number()),
                        limit == null || worst == null ? null : Double.valueOf(worst.chanceAbove(limit.number())),
                        losses,
                        studs,
                        warnings,
                        site.revision()),
                allowed);
    }
}
