package io.backsight.scheme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.backsight.files.SiteFiles;
import io.backsight.geometry.Alignment;
import io.backsight.message.Json;
import io.backsight.model.InvalidInput;
import io.backsight.scheme.ground.Faces;
import io.backsight.site.Point;
import io.backsight.site.Scheme;
import io.backsight.site.Section;
import io.backsight.site.Site;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A scheme's site file and its tables. */
class SchemeSiteTest {
    private static String text(String file) throws IOException {
        return Files.readString(SampleScheme.FOLDER.resolve(file));
    }

    private static Site site(String yaml, String alignment, String points) {
        return SiteFiles.parse(
                yaml.getBytes(StandardCharsets.UTF_8),
                "site.yaml",
                Map.of(
                        "alignment.csv",
                        alignment.getBytes(StandardCharsets.UTF_8),
                        "points.csv",
                        points.getBytes(StandardCharsets.UTF_8)));
    }

    private static Site withPoints(String points) throws IOException {
        return site(text("site.yaml"), text("alignment.csv"), points);
    }

    private static String changed(UnaryOperator<String[]> change) {
        return "id,easting,northing\n"
                + SampleScheme.rows("points.csv").stream()
                        .map(change)
                        .map(row -> String.join(",", row))
                        .collect(Collectors.joining("\n"));
    }

    @Test
    void everyPointIsPlacedWhereItsSimulatorPutIt() {
        Site site = SampleScheme.site();
        Alignment line = site.scheme().drives().get("left").alignment();
        for (String[] truth : SampleScheme.rows("true-points.csv")) {
            assertThat(line.place(site.scheme().positions().get(truth[0])).station())
                    .as(truth[0])
                    .isCloseTo(Double.parseDouble(truth[1]), within(0.1));
            assertThat(site.points().get(truth[0]).probe().offset())
                    .as(truth[0])
                    .isCloseTo(Double.parseDouble(truth[2]), within(0.02));
        }
    }

    @Test
    void theStoredDefinitionStandsAloneAndIsTheSameHoweverTheFilesCame() throws IOException {
        Site fromDisk = SampleScheme.site();
        assertThat(withPoints(text("points.csv")).revision()).isEqualTo(fromDisk.revision());
        Site again = SiteFiles.parse(Json.bytes(fromDisk.definition()), "");
        assertThat(again.revision()).isEqualTo(fromDisk.revision());
        assertThat(again.points()).isEqualTo(fromDisk.points());
    }

    @Property(tries = 20, seed = "15")
    void aPointKeepsItsSectionWhateverOtherPointsThereAreAndInAnyOrder(@ForAll long seed) throws IOException {
        List<String> some = new ArrayList<>(text("points.csv").lines().skip(1).toList());
        Collections.shuffle(some, new Random(seed));
        Site few = withPoints("id,easting,northing\n" + String.join("\n", some.subList(0, 30)));
        Site all = SampleScheme.site();
        few.points().forEach((id, point) -> assertThat(all.points().get(id)).isEqualTo(point));
    }

    @Test
    void tablesAreReadAsSurveyorsHeadThem() throws IOException {
        Site site = site(
                text("site.yaml"),
                "里程;X坐标;Y坐标;地面高程(m);轴线高程(m);备注\nDK12+000;500,0;100,0;12,5;-7,5;起点\nDK12+400;500,0;500,0;12,5;-5,5;\n",
                "Point ID,Section,Northing (m),Easting (m),Level,limits.settlementMm\nP1,MS3,490.0,300.0,12.41,15\n");
        Point point = site.points().get("P1");
        assertThat(point.section()).isEqualTo("left-12200");
        assertThat(point.probe().offset()).isEqualTo(10);
        assertThat(point.limits().settlementMm()).isEqualTo(15);
        assertThat(site.scheme().drives().get("left").alignment().axisDepth(12_200))
                .isEqualTo(19);
    }

    @Test
    void metresMayBeWrittenUnderTheHeaderOrInEachCellAndNoOtherUnitMay() throws IOException {
        String yaml = text("site.yaml");
        String points = "id,easting,northing\nP1,1100,-10\n";
        String table =
                "Station,Easting,Northing,Depth\nm,m,m,m\n12+000.000m,\"1,000.0000m\",0m,20 m\n12+200.000m,\"1,200.0000m\",0m,22 m\n";
        assertThat(site(yaml, table, points).points().get("P1").section()).isEqualTo("left-12100");
        assertThatThrownBy(() -> site(yaml, table.replace("m,m,m,m", "m,m,m,ft"), points))
                .hasMessageContaining("row 2");
        assertThatThrownBy(() -> site(yaml, table.replace("22 m", "22 mm"), points))
                .hasMessageContaining("22 mm");
        assertThatThrownBy(() -> site(yaml, table, "id,easting,northing,baseline\n,m,m,m\nP1,1100,-10,12.5\n"))
                .hasMessageContaining("row 2");
    }

    @Test
    void aRowOfFailedLookupsIsRefusedAndNotTakenForUnits() {
        assertThatThrownBy(() -> withPoints("id,easting,northing\nC00,431171,3392365\n#N/A,#N/A,#N/A\n"))
                .hasMessageContaining("row 3");
        assertThatThrownBy(() -> site(
                        text("site.yaml"),
                        "chainage,easting,northing,axisDepth\n12000,0,0,20\n12200,200,0,20\n#N/A,#N/A,#N/A,#N/A\n",
                        "id,easting,northing\nP1,100,0\n"))
                .hasMessageContaining("row 4");
    }

    @Test
    void ringsRunOnThroughABreakOfChainageInLandXml() throws IOException {
        Site site = site(
                text("site.yaml").replace("12000.0", "1000"),
                Files.readString(SampleScheme.FOLDER.resolveSibling("curve.xml")),
                "id,easting,northing\nP1,531210,181410\n");
        // The break is 350 m from the start, and adds 50 m.
        assertThat(site.activities().get("left").chainageOfRing(200)).isEqualTo(1300);
        assertThat(site.activities().get("left").chainageOfRing(240)).isEqualTo(1410);
    }

    @Test
    void aProfileThatIsShorterThanItsAlignmentIsWarnedOf() throws IOException {
        String yaml = text("site.yaml").replace("12000.0", "1000");
        String xml = Files.readString(SampleScheme.FOLDER.resolveSibling("curve.xml"));
        String points = "id,easting,northing\nP1,531250,181440\n";
        assertThat(site(yaml, xml.replace("1450 9.5", "1448 9.5"), points)
                        .scheme()
                        .warnings())
                .isEmpty();
        // The break at 1350 adds 50 m.
        assertThat(site(yaml, xml.replace("1450 9.5", "1360 9.5"), points)
                        .scheme()
                        .warnings())
                .singleElement()
                .asString()
                .contains("left runs from 1000 to 1500", "ground's profile only from 1000 to 1410");
        assertThat(site(yaml, xml.replace("1000 -5", "1040 -5"), points)
                        .scheme()
                        .warnings())
                .singleElement()
                .asString()
                .contains("tunnel's profile only from 1040 to 1500");
    }

    private static Site withBreakBack(String points) throws IOException {
        return site(
                text("site.yaml"),
                "chainage,easting,northing,axisDepth\n12000,0,0,20\n12200,200,0,20\n12160,200,0,20\n12360,400,0,20\n",
                "id,easting,northing\n" + points);
    }

    @Test
    void placesThatShareAChainageBeforeAndAfterABreakHaveSectionsOfTheirOwn() throws IOException {
        Site site = withBreakBack("before,195,0\nafter,235,0\n");

        assertThat(site.points().get("before").section()).isEqualTo("left-12200");
        assertThat(site.points().get("after").section()).isEqualTo("left-12200-2");
        assertThat(site.sections().values()).extracting(Section::chainage).containsOnly(12_200.0);
        assertThat(site.scheme().middles().get("left-12200-2").easting()).isCloseTo(240, within(0.01));
    }

    @Test
    void aRingWhoseChainageComesTwiceIsPlacedRightlyAfterAGapOrAMistypedRing() throws IOException {
        Site site = withBreakBack("P1,195,0\n");
        Scheme.Drive drive = site.scheme().drives().get("left");

        for (int ring = 100; ring < 170; ring++) {
            for (double last : new double[] {12_020, 12_390}) {
                assertThat(Faces.station(drive, drive.activity().chainageOfRing(ring), last))
                        .isCloseTo(12_000 + 1.5 * ring, within(0.001));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Name,N,E,Z,Code\nP1,-10,100,23.1,PT",
                "Point,Northing,Easting,Level\n,(m),(m),(m)\nP1,-10,100,23.1",
                "Point,Northing,Easting,Chainage\nP1,-10.00m,100.00 m,12+100.000m",
                "Point Number,Northing,Easting,Point Elevation,Raw Description\nP1,-10,100,23.1,stud",
                "Point,Name,Northing,Easting,Location,Installed\nP1,Bank,-10,100,12 High St,01/10/2026",
                "Point;Northing;Easting;Chainage (m);Offset (m)\nP1;-10,0;100,0;12100,25;10,0"
            })
    void pointsAreReadAsSurveyProgramsExportThem(String table) throws IOException {
        Site site =
                site(text("site.yaml"), "chainage,easting,northing,axisDepth\n12000,0,0,20\n12200,200,0,20\n", table);

        assertThat(site.points().get("P1").probe().offset()).isEqualTo(10);
        assertThat(site.scheme().warnings()).isEmpty();
    }

    @Test
    void coordinatesThatMakeNoSenseAreRefusedWithTheirLikelyCause() throws IOException {
        String sound = text("points.csv");
        Map<String, String> causes = Map.of(
                changed(row -> new String[] {row[0], row[2], row[1]}), "no point is near a drive.*look swapped",
                changed(row -> new String[] {row[0], "104.06" + row[1].substring(4, 6), "30.67" + row[2].substring(5, 7)
                        }),
                        "degrees",
                changed(row -> new String[] {row[0], row[1].substring(2), row[2].substring(3)}), "another grid",
                sound.replace("C07,431134.983", "C07,441134.983"), "points\\[C07\\]: it is far from every drive, 10 km",
                sound.replace("C07,431134.983,3392323.034", "C07,3392323.034,431134.983"), "C07.*look swapped",
                sound.replace("C07,431134.983,", "C07,,"), "C07.*easting is missing",
                sound.replace("easting,northing", "X,Y"), "head the columns easting and northing",
                sound.replace("easting,northing", "longitude,latitude"), "degrees");
        causes.forEach((points, cause) -> assertThatThrownBy(() -> withPoints(points))
                .isInstanceOf(InvalidInput.class)
                .hasMessageMatching("site.yaml: line 13: .*" + cause + ".*"));
    }

    @Test
    void aRowThatStartsWithASpreadsheetsErrorIsNotTakenForAComment() throws IOException {
        String alignment = text("alignment.csv").replace("\n12000.0,", "\n# as built\n#N/A,");

        assertThatThrownBy(() -> site(text("site.yaml"), alignment, text("points.csv")))
                .hasMessageContaining("row 3: chainage");
    }

    @Test
    void aWrittenSectionThatLeavesOutADriveBesideItIsWarnedOf() throws IOException {
        String yaml = text("site.yaml").replace("points: points.csv", """
                - {id: right, type: drive, direction: increasing, alignment: alignment.csv, source: {model: peck, radius: 3}}
                sections: [{id: W, chainage: 12100, sources: [{id: b, model: peck, activity: left, axisDepth: 20, radius: 3}]}]
                """);

        assertThat(site(yaml, text("alignment.csv"), "").scheme().warnings())
                .singleElement()
                .asString()
                .contains("Drive right", "section W", "leaves it out");
    }

    @Test
    void aPointBeyondTheDrivesInfluenceIsKeptAndWarnedOf() throws IOException {
        Site site = withPoints(text("points.csv") + "BM1,431400,3392300\n");
        assertThat(site.points()).containsKey("BM1");
        assertThat(site.scheme().warnings()).singleElement().asString().contains("Far from every drive: BM1");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "radius: 3.1|radius: 14|would break the surface at chainage 12420",
                "radius: 3.1|radius: 3.1, axisDepth: 20|both it and the source give an axisDepth",
                "radius: 3.1|radius: 3.1, volumeLoss: 1|nearest known key is volumeLossPct",
                "increasing|decreasing|the face never meets its alignment",
                "alignment.csv|other.csv|\"other.csv\", which did not come with it",
                "source:|sauce:|needs a source"
            })
    void aDriveThatMakesNoSenseIsRefusedByName(String sound, String faulty, String cause) {
        assertThatThrownBy(
                        () -> site(text("site.yaml").replace(sound, faulty), text("alignment.csv"), text("points.csv")))
                .isInstanceOf(InvalidInput.class)
                .hasMessageContaining(cause);
    }
}
