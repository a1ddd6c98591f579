package io.backsight.simulation;

import java.util.Random;

/**
 * One machine's advance: a rate that changes from day to day, and stoppages of a shift to a few days.
 */
final class SimulatedDrive {
    private static final int STEPS_PER_DAY = 24;

    /** Metres from the first section, hour by hour. */
    private final double[] position;

    SimulatedDrive(Random random, double from, double metresPerDay, double days) {
        position = new double[(int) Math.ceil(days * STEPS_PER_DAY) + 2];
        position[0] = from;
        double rate = metresPerDay;
        int stoppedFor = 0;
        for (int hour = 1; hour < position.length; hour++) {
            if (hour % STEPS_PER_DAY == 1) {
                rate = metresPerDay * (0.75 + 0.5 * random.nextDouble());
            }
            if (stoppedFor == 0 && random.nextDouble() < 1.0 / (12 * STEPS_PER_DAY)) {
                stoppedFor = 8 + random.nextInt(64);
            }
            position[hour] = position[hour - 1] + (stoppedFor > 0 ? 0 : rate / STEPS_PER_DAY);
            stoppedFor = Math.max(0, stoppedFor - 1);
        }
    }

    double positionAt(double day) {
        double step = Math.max(0, Math.min(position.length - 2, day * STEPS_PER_DAY));
        int before = (int) step;
        return position[before] + (step - before) * (position[before + 1] - position[before]);
    }

    /** The day on which the face first reaches a position; infinite if it never does. */
    double dayAt(double target) {
        int hour = 0;
        while (hour < position.length && position[hour] < target) {
            hour++;
        }
        if (hour == 0 || hour == position.length) {
            return hour == 0 ? 0 : Double.POSITIVE_INFINITY;
        }
        return (hour - (position[hour] - target) / (position[hour] - position[hour - 1])) / STEPS_PER_DAY;
    }
}
