package io.backsight.scheme.fit;

import io.backsight.site.Scheme;
import io.backsight.site.Section;
import io.backsight.site.building.Building;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A length of one drive, with whatever else runs there, that is estimated as one. Its fit takes in the ground for half
 * its length again at each end, so neighbours agree where they meet, and no fit grows with the scheme.
 *
 * @param sections the formed sections that it forecasts
 * @param limiting the written sections in it, which have their own fits but whose limits bound the loss too
 * @param informing the sections whose readings it is fitted to, its own among them
 * @param buildings those whose centres are in it
 * @param cells by drive, those whose losses it estimates
 * @param profiled by drive, the cells whose losses it publishes
 * @param behind the reach whose readings end where its own begin, which it takes its prior from; null if none does
 */
public record Reach(
        String id,
        List<Section> sections,
        List<Section> limiting,
        List<Section> informing,
        List<Building> buildings,
        Map<Scheme.Drive, Cells> cells,
        Map<Scheme.Drive, List<Integer>> profiled,
        @Nullable String behind) {
    /** A run of cells, both ends included. */
    public record Cells(int first, int last) {
        public int count() {
            return last - first + 1;
        }

        public boolean holds(int cell) {
            return cell >= first && cell <= last;
        }
    }
}
