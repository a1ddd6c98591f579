package io.backsight.files.alignment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.backsight.geometry.Alignment;
import io.backsight.geometry.Placement;
import io.backsight.geometry.PlanPosition;
import io.backsight.model.InvalidInput;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LandXmlTest {
    private static final LandXml.Choice PLAIN = new LandXml.Choice("left", "", "", "", null, 0);

    /** A straight, a clothoid, an arc, a clothoid and a straight. Its points, and those below, are from SciPy's quad. */
    private static final String FILE = sample();

    private static String sample() {
        try (InputStream in = LandXmlTest.class.getResourceAsStream("/schemes/curve.xml")) {
            return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Alignment read(String xml, LandXml.Choice choice) {
        return new Alignment(LandXml.read(xml.getBytes(StandardCharsets.UTF_8), choice, warning -> {}));
    }

    @ParameterizedTest
    @CsvSource({
        "531224.3554, 181402.1229, 1021.3, 12",
        "531252.5585, 181460.3309, 1077.7, -20",
        "531316.2225, 181465.0342, 1131.1, 15",
        "531331.1006, 181546.9605, 1203.4, -30",
        "531385.9679, 181563.8319, 1248.2, 8",
        "531419.5659, 181621.2735, 1311.9, 18",
        "531421.1986, 181715.4080, 1452.5, -6"
    })
    void pointsBesideEachKindOfElementArePlacedToACentimetre(
            double easting, double northing, double chainage, double offset) {
        Alignment alignment = read(FILE, PLAIN);
        Placement placed = alignment.place(new PlanPosition(easting, northing));
        assertThat(alignment.stationing().chainage(placed.station())).isCloseTo(chainage, within(0.01));
        assertThat(placed.offset()).isCloseTo(offset, within(0.002));
    }

    @Test
    void theDepthIsTheGroundLessTheProfileWithItsVerticalCurve() {
        Alignment alignment = read(FILE, PLAIN);
        assertThat(alignment.axisDepth(1100)).isCloseTo(11 - -7.0, within(1e-9));
        // Grades of −2% and +1% over 80 m lift the curve by 0.03 × 80 ÷ 8.
        assertThat(alignment.axisDepth(1200)).isCloseTo(12 - (-9 + 0.3), within(1e-9));
        assertThat(read(FILE, new LandXml.Choice("left", "", "", "", 5.0, 1.8)).axisDepth(1100))
                .isCloseTo(5 - -7.0 - 1.8, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, GBK, 左线",
        "UTF-8, windows-1252, Voie d'accès",
        "utf-16, UTF-8, 左线",
        "UTF-16, UTF-16, 左线",
        "windows-1251, windows-1251, Левый"
    })
    void namesAreReadInTheEncodingThatTheFileWasSavedIn(String declared, String saved, String name) {
        byte[] file = FILE.replace("UTF-8", declared).replace("Left", name).getBytes(Charset.forName(saved));
        assertThat(LandXml.read(file, new LandXml.Choice("a", name, "", "", null, 0), warning -> {})
                        .get(0)
                        .chainage())
                .isEqualTo(1000);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, 左线", "UTF-16, 左线", "windows-1251, Левый"})
    void blankLinesBeforeTheDeclarationArePassedOverAndStillCounted(String encoding, String name) {
        String text = " \n\r\n" + FILE.replace("UTF-8", encoding).replace("Left", name);
        LandXml.Choice choice = new LandXml.Choice("a", name, "", "", null, 0);
        Charset charset = Charset.forName(encoding);
        assertThat(LandXml.read(text.getBytes(charset), choice, warning -> {})).isNotEmpty();
        // These are on lines 5 and 29 of the sample.
        assertThatThrownBy(
                        () -> LandXml.read(text.replace("\"1000\"", "\"x\"").getBytes(charset), choice, warning -> {}))
                .hasMessageStartingWith("line 7: ");
        assertThatThrownBy(() ->
                        LandXml.read(text.replace("</Alignments>", "</A>").getBytes(charset), choice, warning -> {}))
                .hasMessageStartingWith("line 31: ");
    }

    @Test
    void feetBecomeMetres() {
        Alignment feet = read(FILE.replace("linearUnit=\"meter\"", "linearUnit=\"foot\""), PLAIN);
        assertThat(feet.end() - feet.start()).isCloseTo(450 * 0.3048, within(1e-4));
        assertThat(feet.axisDepth(1100 * 0.3048)).isCloseTo(18 * 0.3048, within(1e-6));
    }

    @Test
    void ofTwoAlignmentsTheDriveTakesItsOwnOrSaysWhich() {
        String one = FILE.substring(FILE.indexOf("<Alignment "), FILE.indexOf("</Alignments>"));
        String two = FILE.replace(
                one, one + one.replace("\"Left\"", "\"Right\"").replace("staAhead=\"1400\"", "staAhead=\"1500\""));
        assertThat(read(two, new LandXml.Choice("right", "", "", "", null, 0))
                        .stationing()
                        .chainage(1360))
                .isEqualTo(1510);
        assertThatThrownBy(() -> read(two, new LandXml.Choice("up", "", "", "", null, 0)))
                .hasMessageContaining("say which alignment")
                .hasMessageContaining("Right");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "spiType=\"clothoid\"|spiType=\"bloss\"|only clothoids",
                "<Curve rot=\"ccw\"|<Curve rot=\"cw\"|axes may be swapped",
                "radiusEnd=\"300\"|radiusEnd=\"100\"|do not lead to its End",
                "ProfSurf|Feature|no ground level",
                "</Alignments>|</Alignment>|the XML is damaged",
                "staStart=\"1000\"|staStart=\"1+000\"|expected a number",
                "<LandXML|<!DOCTYPE a [<!ENTITY b \"c\">]><LandXML a=\"&b;\"|the XML is damaged"
            })
    void aFaultIsNamedWithItsLine(String sound, String faulty, String cause) {
        assertThatThrownBy(() -> read(FILE.replace(sound, faulty), PLAIN))
                .isInstanceOf(InvalidInput.class)
                .hasMessageMatching("(?s)line \\d+: .*" + cause + ".*");
    }
}
