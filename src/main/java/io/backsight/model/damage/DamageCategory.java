package io.backsight.model.damage;

import java.util.List;
import java.util.Locale;

/** Burland's categories, numbered from 0, each with the tensile strain at which it ends (Boscardin and Cording 1989). */
public enum DamageCategory {
    NEGLIGIBLE(0.05),
    VERY_SLIGHT(0.075),
    SLIGHT(0.15),
    MODERATE(0.3),
    /** Severe or worse. */
    SEVERE(Double.POSITIVE_INFINITY);

    /** Under both of these, the risk is taken as negligible whatever the strain (Rankin 1988). The slope is 1:500. */
    private static final double SMALL_SETTLEMENT_MM = 10;

    private static final double SMALL_SLOPE_MM_PER_M = 2;

    private static final List<DamageCategory> ALL = List.of(values());

    private final double endsAtPct;

    DamageCategory(double endsAtPct) {
        this.endsAtPct = endsAtPct;
    }

    public static DamageCategory numbered(int number) {
        return ALL.get(number);
    }

    public static DamageCategory of(double strainPct) {
        int number = 0;
        while (number < SEVERE.number() && strainPct >= numbered(number).endsAtPct) {
            number++;
        }
        return numbered(number);
    }

    /** Whether a building moves too little for its strain to count. */
    public static boolean tooSmallToMatter(double settlementMm, double slopeMmPerM) {
        return settlementMm < SMALL_SETTLEMENT_MM && slopeMmPerM < SMALL_SLOPE_MM_PER_M;
    }

    @SuppressWarnings("EnumOrdinal") // The published numbers are the order.
    public int number() {
        return ordinal();
    }

    public double endsAtPct() {
        return endsAtPct;
    }

    /** Such as "category 1 (very slight)". */
    public String words() {
        return "category " + number() + " (" + name().toLowerCase(Locale.ROOT).replace('_', ' ') + ")";
    }
}
