package io.backsight.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.backsight.model.InvalidInput;
import io.backsight.model.damage.DamageCategory;
import io.backsight.site.Site;
import io.backsight.site.building.Building;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BuildingFilesTest {
    private static final String SQUARE = "[[431100, 3392010], [431110, 3392010], [431110, 3392020], [431100, 3392020]]";

    private static Site site(String buildings, String geoJson) {
        return SiteFiles.parse(
                ("""
                id: s
                timeZone: UTC
                crs: EPSG:4547
                activities:
                  - id: east
                    type: drive
                    direction: increasing
                    alignment: [{chainage: 0, easting: 431000, northing: 3392000}, {chainage: 400, easting: 431400, northing: 3392000}]
                    source: {model: peck, radius: 3, axisDepth: 20}
                buildings:\s""" + buildings).getBytes(StandardCharsets.UTF_8),
                "site.yaml",
                Map.of("b.geojson", geoJson.replace('\'', '"').getBytes(StandardCharsets.UTF_8)));
    }

    private static String features(String... features) {
        return "{'type': 'FeatureCollection', 'features': [" + String.join(",", features) + "]}";
    }

    private static String feature(String properties) {
        return "{'type': 'Feature', 'properties': {" + properties
                + "}, 'geometry': {'type': 'Polygon', 'coordinates': [" + SQUARE + "]}}";
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "[[431100, 3392010], [431110, 3392020], [431110, 3392010], [431100, 3392020]], height: 9 | crosses itself at 431105.00 E, 3392015.00 N",
                "SQUARE | height is missing",
                "SQUARE, height: 9000 | height: must be from 0.5 to 1000",
                "[[3392010, 431100], [3392010, 431110], [3392020, 431110]], height: 9 | easting and northing look swapped",
                "[[114.3001, 30.6001], [114.3002, 30.6001], [114.3002, 30.6002]], height: 9 | degrees of longitude and latitude",
                "[[531100, 182010], [531110, 182010], [531110, 182020]], height: 9 | another grid",
                "[[431100, 3392010], [431110, 3392010], [431100, 3392010]], height: 9 | three different corners",
                "[[431100, 3392010], [431110, 3392010], [431110, 3393920]], height: 9 | a corner may be mistyped",
                "[431100, 3392010], height: 9 | each corner is two numbers",
                "[], height: 9 | expected a list of corners",
                "SQUARE, height: 9, structure: timber | not one of masonry, frame",
                "SQUARE, height: 9, studs: [S1] | S1 is not a settlement point",
                "SQUARE, height: 9, limits: {damageCategory: 4} | not one of 0, 1, 2, 3, none"
            })
    void aFaultyBuildingIsRefusedByName(String rest, String cause) {
        assertThatThrownBy(() -> site("[{id: Mill, footprint: " + rest.replace("SQUARE", SQUARE) + "}]", ""))
                .isInstanceOf(InvalidInput.class)
                .hasMessageContainingAll("line 10", "buildings[Mill]", cause);
    }

    @Test
    void aGisExportIsReadWithItsOwnSpellings() {
        Map<String, Building> buildings = site(
                        "{file: b.geojson, foundationDepth: 1.5, storeys: 2}",
                        features(
                                feature(
                                        "'@id': 'way/12', 'building:levels': '4', 'name': 'Mill', 'roof': 'flat', 'compiled': 'yes'"),
                                feature(
                                        "'ID': 7, 'Height': '12.5 m', 'Foundation_Depth': 3, 'Structure': 'Frame', 'damage_category': 2.0"),
                                feature("'编号': '甲', '高度': 0, '层数': null, '结构': '砖混结构'")))
                .scheme()
                .buildings();
        assertThat(buildings.values())
                .extracting(
                        Building::id,
                        Building::name,
                        Building::height,
                        Building::foundationDepth,
                        Building::structure,
                        Building::limit,
                        Building::outsideMethod)
                .containsExactly(
                        tuple("way-12", "Mill", 12.0, 1.5, Building.Structure.MASONRY, null, null),
                        tuple("7", null, 12.5, 3.0, Building.Structure.FRAME, DamageCategory.SLIGHT, null),
                        tuple("甲", null, 6.0, 1.5, Building.Structure.MASONRY, null, null));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "'piled': true | true",
                "'Piles': 'Y' | true",
                "'FOUND_TYPE': 'Bored piles' | true",
                "'基础形式': '钻孔灌注桩' | true",
                "'piled': false | false",
                "'pile_length': 0 | false",
                "'foundation': 'not piled' | false",
                "'foundation': 'strip', '桩号': 'K12+100' | false"
            })
    void anyWordOfPilesTakesABuildingOutOfTheMethod(String property, boolean piled) {
        assertThat(site("b.geojson", features(feature("'id': 'B', 'height': 9, " + property)))
                                .scheme()
                                .buildings()
                                .get("B")
                                .outsideMethod()
                        != null)
                .isEqualTo(piled);
    }

    @Test
    void namesThatAShapefileHasCutShortStillCount() {
        Map<String, Building> buildings = site(
                        "b.geojson",
                        features(
                                feature("'ID': 100023336956.0, 'height': 9, 'foundation': 2.5, 'damageCate': 1"),
                                feature("'osm_id': null, 'osm_way_id': '44', 'building_l': '3', 'DAMAGE_CAT': 0,"
                                        + " 'foundation': 'strip'")))
                .scheme()
                .buildings();

        assertThat(buildings.values())
                .extracting(Building::id, Building::height, Building::foundationDepth, Building::limit)
                .containsExactly(
                        tuple("100023336956", 9.0, 2.5, DamageCategory.VERY_SLIGHT),
                        tuple("44", 9.0, 0.0, DamageCategory.NEGLIGIBLE));
    }

    @Test
    void ourOwnExportKeepsItsLimitsAndItsPiles() {
        Building building = site(
                        "b.geojson",
                        features(feature("'id': 'B', 'height': 9, 'limit': 2, 'category': null,"
                                + " 'outsideMethod': 'it stands on piles, which do not follow the ground'")))
                .scheme()
                .buildings()
                .get("B");

        assertThat(building.limit()).isEqualTo(DamageCategory.SLIGHT);
        assertThat(building.outsideMethod()).contains("piles");
    }

    @Test
    void everyPartAndCourtyardOfAMultiPolygonHasItsWalls() {
        String court =
                "[[431102, 3392012, 31.5], [431108, 3392012, 31.5], [431108, 3392018, 31.5], [431102, 3392012, 31.5]]";
        String terrace = SQUARE.replace("431100", "431120");
        Building building = site(
                        "b.geojson",
                        features(feature("'id': 'B', 'height': 9")
                                .replace("Polygon", "MultiPolygon")
                                .replace(SQUARE, "[" + SQUARE + ", " + court + "], [" + terrace + "]")))
                .scheme()
                .buildings()
                .get("B");
        assertThat(building.footprint().walls()).hasSize(11);
    }

    @Test
    void aFaultyFeatureIsRefusedByName() {
        assertThatThrownBy(() -> site("b.geojson", features(feature("'id': 'Mill'"))))
                .hasMessageContainingAll("buildings[Mill]", "height is missing");
        assertThatThrownBy(
                        () -> site("b.geojson", features(feature("'id': 'Mill'").replace("Polygon", "LineString"))))
                .hasMessageContainingAll("b.geojson", "Mill", "is a LineString");
        assertThatThrownBy(() -> site("b.geojson", features(feature("'id': 'A'"), feature("'height': 9"))))
                .hasMessageContaining("feature 2 has no id");
        assertThatThrownBy(() -> site(
                        "b.geojson",
                        features(feature("'id': 'A', 'height': 9"))
                                .replace(
                                        "'features'",
                                        "'crs': {'properties': {'name': 'urn:ogc:def:crs:EPSG::4526'}}, 'features'")))
                .hasMessageContainingAll("EPSG:4526", "EPSG:4547");
    }
}
