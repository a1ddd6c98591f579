package io.backsight.geometry;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;

/** Named places, to be looked up by footprint without trying every one. */
public final class PlanIndex {
    private final STRtree tree = new STRtree();

    private record Place(int order, String name, PlanPosition position) {}

    public PlanIndex(Map<String, PlanPosition> places) {
        int order = 0;
        for (Map.Entry<String, PlanPosition> place : places.entrySet()) {
            tree.insert(
                    new Envelope(place.getValue().coordinate()), new Place(order++, place.getKey(), place.getValue()));
        }
    }

    /** Those inside a footprint or within some metres of it, in the order in which they were given. */
    public List<String> within(double metres, Footprint footprint) {
        List<?> near = tree.query(footprint.box(metres));
        return near.stream()
                .map(Place.class::cast)
                .filter(place -> footprint.within(metres, place.position))
                .sorted(Comparator.comparingInt(Place::order))
                .map(Place::name)
                .toList();
    }
}
