package dev.longshot.algorithms.shaking.transformations;

import com.google.auto.service.AutoService;
import dev.longshot.api.Draws;
import dev.longshot.api.Draws.Law;
import dev.longshot.api.Model;
import dev.longshot.api.Noise;
import dev.longshot.api.Parameter;
import dev.longshot.api.Settings;
import dev.longshot.api.Shaking;
import dev.longshot.api.ShakingProvider;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Colours a share of the jumps and replaces them by an independent process (Gobet and Liu, equation 3.3). One group's
 * exponential draws are the gaps between jumps, and the n-th draw of every other sequence is a mark of the n-th jump.
 */
@AutoService(ShakingProvider.class)
public final class CompoundPoissonShaking implements ShakingProvider {
    private static final Parameter<String> GAPS = Parameter.text(
                    "gaps", "The group whose exponential draws are the times between jumps; unset, the model's first")
            .optional();

    @Override
    public String name() {
        return "compound-poisson";
    }

    @Override
    public String summary() {
        return "Shakes a compound Poisson process by dropping some jumps and adding others";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(Renewal.P, GAPS);
    }

    @Override
    public Shaking create(Model<?> model, Settings settings, Function<Settings, Shaking> others) {
        int first = model.process().groups().isEmpty() ? Draws.UNGROUPED : 0;
        int group = settings.find(GAPS)
                .map(name -> Parts.group(model, name, settings, GAPS))
                .orElse(first);
        return new Colouring(group, settings.find(Renewal.P));
    }

    /** Builds the new jumps behind the old ones in each sequence, then moves them to the front. */
    private record Colouring(int group, Optional<Double> fixed) implements Shaking {
        private static final int NEW = -1;

        @Override
        public void shake(List<Draws> record, double force, Noise noise) {
            double p = Renewal.share(fixed, force);
            int jumps = align(record, noise);
            Draws gaps = gaps(record);
            double sinceLast = 0;
            for (int jump = 0; jump < jumps; jump++) {
                double gap = gaps == null ? noise.exponential() : gaps.values()[jump];
                for (double wait = noise.exponential() / p; wait < gap; wait = noise.exponential() / p) {
                    append(record, NEW, sinceLast + wait, noise);
                    gap -= wait;
                    sinceLast = 0;
                }
                sinceLast += gap;
                if (noise.uniform() >= p) {
                    append(record, jump, sinceLast, noise);
                    sinceLast = 0;
                }
            }
            if (sinceLast > 0) {
                // The time known to be empty must not be forgotten.
                append(record, NEW, sinceLast + noise.exponential(), noise);
            }
            for (Draws draws : record) {
                for (int i = jumps; i < draws.size(); i++) {
                    Renewal.copy(draws, i, draws, i - jumps);
                }
                draws.resize(draws.size() - jumps);
            }
        }

        /** Extends every sequence to the length of the longest, and returns it. */
        private static int align(List<Draws> record, Noise noise) {
            int jumps = 0;
            for (Draws draws : record) {
                jumps = Math.max(jumps, draws.size());
            }
            for (Draws draws : record) {
                for (int i = draws.size(); i < jumps; i++) {
                    draws.resize(i + 1);
                    Renewal.forget(draws, i, noise);
                }
            }
            return jumps;
        }

        private void append(List<Draws> record, int source, double gap, Noise noise) {
            for (Draws draws : record) {
                int end = draws.size();
                draws.resize(end + 1);
                if (holdsGaps(draws)) {
                    draws.values()[end] = gap;
                } else if (source == NEW) {
                    Renewal.forget(draws, end, noise);
                } else {
                    Renewal.copy(draws, source, draws, end);
                }
            }
        }

        private @Nullable Draws gaps(List<Draws> record) {
            for (Draws draws : record) {
                if (holdsGaps(draws)) {
                    return draws;
                }
            }
            return null;
        }

        private boolean holdsGaps(Draws draws) {
            return draws.group() == group && draws.law() == Law.EXPONENTIAL;
        }

        @Override
        public boolean usesForce() {
            return fixed.isEmpty();
        }
    }
}
