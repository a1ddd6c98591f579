package io.backsight.files;

import static io.backsight.files.SampleFiles.site;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.backsight.message.Json;
import io.backsight.model.InvalidInput;
import io.backsight.site.Site;
import io.backsight.site.Unit;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SiteFilesTest {
    private static final String TOP = "id: east\ntimeZone: +08:00\npositive: up\n";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "UTF-8=东区间",
                "UTF-16=东区间",
                "UTF-16LE=东区间",
                "x-UTF-16LE-BOM=东区间",
                "GBK=东区间",
                "windows-1252=Größe der Brücke"
            })
    void readsEachEncoding(String example) {
        String[] parts = example.split("=", 2);
        byte[] bytes = (TOP + "name: " + parts[1] + "\nsections: [{id: A}]").getBytes(Charset.forName(parts[0]));
        assertThat(SiteFiles.parse(bytes, "").name()).isEqualTo(parts[1]);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Checked by J Smith", "Surveyed by: AP,13/03/2026", "Page 1 of 2", "制表：张伟"})
    void takesNoFooterForAPointAndNoPointForAHeader(String footer) {
        String table = String.join("\n    ", "id,offset,notes", "P1,3,", "Stud by door", "P3,,prism", footer);
        assertThat(site(TOP + "sections:\n- id: A\n  points: |\n    " + table).points())
                .containsOnlyKeys("P1", "Stud by door", "P3");
    }

    @Test
    void keepsIdsAsWritten() {
        assertThat(site(TOP + "sections: [{id: A, points: [{id: 007}, {id: 1.10}, {id: NO}, {id: 1e3, offset: 010}]}]")
                        .points())
                .containsOnlyKeys("007", "1.10", "NO", "1e3")
                .hasEntrySatisfying(
                        "1e3", point -> assertThat(point.probe().offset()).isEqualTo(10));
        assertThat(site("{\"id\":1.10,\n\t\"timeZone\":\"UTC\",\"positive\":\"up\",\"sections\":[{\"id\":\"A\"}]}")
                        .id())
                .isEqualTo("1.10");
    }

    @Test
    void mergesAnchorsUnderAMappingsOwnKeys() {
        Site site = site(
                TOP
                        + "sections:\n- id: A\n  points:\n  - &p {id: P1, offset: 1, unit: m}\n  - {offset: 2, <<: *p, id: P2}");
        assertThat(site.points().get("P2").probe().offset()).isEqualTo(2);
        assertThat(site.points().get("P2").unit()).isEqualTo(Unit.M);
        assertThat(SiteFiles.parse(Json.bytes(site.definition()), "").revision())
                .isEqualTo(site.revision());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "line 6: sections[A].chainge: unknown key=sections:\n- id: A\n  chainge: 5",
                "line 4: positive is given twice; it is also on line 3=positive: down",
                "line 5: not valid YAML: indent with spaces=sections:\n\t- id: A",
                "an alias may not refer=sections: &a [*a]",
                "<< takes=limits: &a {<<: *a}",
                "line 9: sections[A].points[P2].kind=sections:\n- id: A\n  points: |\n    id,kind\n    P1,tilt\n    P2,tlit",
                "nearest known key is offset=sections:\n- id: A\n  points: |\n    id,ofset\n    P1,3",
                "row 2: offset: \"x\" is not a number=sections:\n- id: A\n  points: |\n    id,offset\n    P1,x",
                "more cells=sections:\n- id: A\n  points: |\n    id,offset\n    P1,3,5",
                "no section is called \"B\"=sections: [{id: A}]\npoints: |\n  section,id\n  B,P1",
                "only a site file on disk=sections: [{id: A, points: points.csv}]"
            })
    void saysWhatIsWrongAndWhere(String example) {
        String[] parts = example.split("=", 2);
        assertThatThrownBy(() -> site(TOP + parts[1]))
                .isInstanceOf(InvalidInput.class)
                .hasMessageStartingWith("site.yaml: ")
                .hasMessageContaining(parts[0]);
    }

    @Test
    void givesLinesInJsonToo() {
        assertThatThrownBy(() -> site("{\"id\":\"a\",\n\"timeZone\":\"Mars\"}"))
                .hasMessageContaining("line 2: timeZone");
        assertThatThrownBy(() -> site("{\"id\":\"a\",\n\"id\":\"b\"}")).hasMessageContainingAll("line 2", "Duplicate");
    }

    @Test
    void boundsWhatAliasesExpandTo() {
        StringBuilder yaml = new StringBuilder("a0: &a0 [x, x, x, x, x, x, x, x]\n");
        IntStream.range(1, 12)
                .forEach(i -> yaml.append("a" + i + ": &a" + i + " [" + ("*a" + (i - 1) + ", ").repeat(8) + "]\n"));
        assertThatThrownBy(() -> site(yaml.toString()))
                .isInstanceOf(InvalidInput.class)
                .hasMessageContaining("aliases written out");
    }

    @Test
    void aTableGivesTheSameSiteAsAList(@TempDir Path folder) throws IOException {
        Site listed = site(
                TOP
                        + "sections:\n- {id: A, points: [{id: 007, offset: -5.5, baseline: 512.3456, unit: m, limits: {settlementMm: 20}}]}\n- {id: B, points: [{id: P2, offset: 0}]}");
        Site inline = site(TOP
                + "sections: [{id: A}, {id: B}]\npoints: |\n  Section, Point, Offset (m), baseline, unit, limits.settlementMm, Notes\n"
                + "  A, 007, -5.5, 512.3456, m, 20, kerb\n  B, P2, 0");
        Files.writeString(
                folder.resolve("points.csv"),
                "测点布置表\n断面;测点编号;偏距;初始高程(m);limits.settlementMm\nA;007;-5,5;512,3456;20\nB;P2;0;/;\n",
                Charset.forName("GBK"));
        Site beside = SiteFiles.read(Files.writeString(
                folder.resolve("site.yaml"), TOP + "sections: [{id: A}, {id: B}]\npoints: points.csv"));
        assertThat(inline.definition()).isEqualTo(listed.definition());
        assertThat(beside.definition()).isEqualTo(listed.definition());
    }
}
