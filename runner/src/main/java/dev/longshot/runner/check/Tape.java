package dev.longshot.runner.check;

import dev.longshot.api.Draws;
import dev.longshot.api.Draws.Law;
import dev.longshot.api.Noise;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Noise that records and replays as {@link Draws} specifies. It is plain rather than fast, and owes nothing to any
 * algorithm's recorder.
 */
final class Tape {
    private static final int LAWS = Law.values().length;

    private final Noise fresh;
    private final @Nullable Draws[] sequences;
    private final int[] used;
    private final Noise[] groups;

    Tape(int groupCount, Noise fresh) {
        this.fresh = fresh;
        sequences = new Draws[(groupCount + 1) * LAWS];
        used = new int[sequences.length];
        groups = new Noise[groupCount + 1];
        for (int i = 0; i < groups.length; i++) {
            groups[i] = new Group(i + Draws.UNGROUPED);
        }
    }

    /** Returns noise that repeats the record from its beginning, and extends it where needed. */
    Noise rewind() {
        Arrays.fill(used, 0);
        return groups[0];
    }

    /** Drops the draws that the last path did not use, and returns the rest. */
    List<Draws> record() {
        List<Draws> record = new ArrayList<>();
        for (int i = 0; i < sequences.length; i++) {
            Draws draws = sequences[i];
            if (draws != null) {
                draws.resize(used[i]);
                record.add(draws);
            }
        }
        return List.copyOf(record);
    }

    /** Returns the values that the last path drew from one group and law. */
    double[] values(int group, Law law) {
        int slot = slot(group, law);
        Draws draws = sequences[slot];
        return draws == null ? new double[0] : Arrays.copyOf(draws.values(), used[slot]);
    }

    @SuppressWarnings("EnumOrdinal") // a slot is never stored
    private static int slot(int group, Law law) {
        return (group - Draws.UNGROUPED) * LAWS + law.ordinal();
    }

    private final class Group implements Noise {
        private final int group;

        Group(int group) {
            this.group = group;
        }

        @Override
        public double gaussian() {
            return next(Law.GAUSSIAN, 0, fresh::gaussian);
        }

        @Override
        public double uniform() {
            return next(Law.UNIFORM, 0, fresh::uniform);
        }

        @Override
        public double exponential() {
            return next(Law.EXPONENTIAL, 0, fresh::exponential);
        }

        @Override
        public double gamma(double shape) {
            return next(Law.GAMMA, shape, () -> fresh.gamma(shape));
        }

        @Override
        public int poisson(double mean) {
            return (int) next(Law.POISSON, mean, () -> fresh.poisson(mean));
        }

        @Override
        public boolean bernoulli(double probability) {
            return next(Law.BERNOULLI, probability, () -> fresh.bernoulli(probability) ? 1 : 0) == 1;
        }

        @Override
        public Noise group(int index) {
            return groups[index - Draws.UNGROUPED];
        }

        private double next(Law law, double parameter, DoubleSupplier afresh) {
            int slot = slot(group, law);
            Draws draws = sequences[slot];
            if (draws == null) {
                draws = new Draws(group, law);
                sequences[slot] = draws;
            }
            int position = used[slot]++;
            if (position == draws.size() || (law.hasParameter() && draws.parameters()[position] != parameter)) {
                draws.resize(Math.max(draws.size(), position + 1));
                draws.values()[position] = afresh.getAsDouble();
                if (law.hasParameter()) {
                    draws.parameters()[position] = parameter;
                }
            }
            double value = draws.values()[position];
            if (!isPossible(law, value)) {
                throw Objection.failure(
                        "it left " + value + " among the " + name(law) + " draws, which is impossible.");
            }
            return value;
        }
    }

    static String name(Law law) {
        return law.name().toLowerCase(Locale.ROOT);
    }

    private static boolean isPossible(Law law, double value) {
        return Double.isFinite(value)
                && switch (law) {
                    case GAUSSIAN -> true;
                    case UNIFORM -> value > 0 && value < 1;
                    case EXPONENTIAL, GAMMA -> value >= 0;
                    case POISSON -> value >= 0 && value == Math.rint(value);
                    case BERNOULLI -> value == 0 || value == 1;
                };
    }
}
