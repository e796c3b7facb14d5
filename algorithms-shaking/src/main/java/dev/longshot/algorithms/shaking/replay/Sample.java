package dev.longshot.algorithms.shaking.replay;

import dev.longshot.api.Draws;
import dev.longshot.api.Particle;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One outcome of the model: its finished path, and the draws that reproduce it. It is overwritten in place, so that a
 * shake allocates nothing.
 *
 * @param <S> the state of the process
 */
public final class Sample<S> {
    final List<Draws> record = new ArrayList<>(1);

    @Nullable
    Particle<S> particle;

    double score = Double.NEGATIVE_INFINITY;

    /** Returns the highest importance on the path; plus infinity exactly at the event. */
    public double score() {
        return score;
    }

    /** Returns the end of the path. */
    public Particle<S> particle() {
        return Objects.requireNonNull(particle);
    }

    /** Returns the sequences of draws; none if the model shakes its own state. */
    public List<Draws> record() {
        return record;
    }

    /** Estimates the memory that the record takes. */
    public long bytes() {
        long bytes = 100;
        for (Draws draws : record) {
            bytes += 80 + (long) Double.BYTES * (draws.values().length + draws.parameters().length);
        }
        return bytes;
    }

    /** Takes another sample's draws, in the same order of sequences, so that earlier contents leave no trace. */
    void copyRecord(Sample<S> from) {
        int count = from.record.size();
        while (record.size() > count) {
            record.remove(record.size() - 1);
        }
        for (int i = 0; i < count; i++) {
            Draws source = from.record.get(i);
            if (i == record.size()) {
                record.add(new Draws(source.group(), source.law()));
            } else if (record.get(i).group() != source.group() || record.get(i).law() != source.law()) {
                record.set(i, new Draws(source.group(), source.law()));
            }
            Draws target = record.get(i);
            target.resize(source.size());
            System.arraycopy(source.values(), 0, target.values(), 0, source.size());
            if (source.law().hasParameter()) {
                System.arraycopy(source.parameters(), 0, target.parameters(), 0, source.size());
            }
        }
    }
}
