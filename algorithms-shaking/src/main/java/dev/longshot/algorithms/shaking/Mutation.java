package dev.longshot.algorithms.shaking;

import dev.longshot.algorithms.shaking.replay.Force;
import dev.longshot.algorithms.shaking.replay.Sample;
import dev.longshot.algorithms.shaking.replay.Shaker;
import java.util.List;

/** A way to fill a family with samples at or above its level. */
interface Mutation {
    /**
     * Fills the places of a family, the first of which holds the survivor while the others are vacant.
     *
     * @param spare a place whose sample may be overwritten or exchanged
     * @return how many shakes were accepted
     */
    <S> long fill(List<Member<S>> family, Member<S> spare, Shaker<S> shaker);

    /** Returns the number of shakes that make this many samples out of this many survivors. */
    long shakes(int samples, int survivors);

    /** A family of one independent sample, as at the start. */
    record Afresh() implements Mutation {
        @Override
        public <S> long fill(List<Member<S>> family, Member<S> spare, Shaker<S> shaker) {
            shaker.draw(family.get(0).sample);
            family.get(0).multiplicity = 1;
            return 0;
        }

        @Override
        public long shakes(int samples, int survivors) {
            return 0;
        }
    }

    /**
     * Every link of a chain from the survivor joins the family, as in subset simulation. Each sample that the survivor
     * stands for starts its own chain: one longer chain would weigh the states that hold a chain back wrongly.
     */
    record AlongChain(double level, Force force) implements Mutation {
        @Override
        public <S> long fill(List<Member<S>> family, Member<S> spare, Shaker<S> shaker) {
            int accepted = 0;
            int chains = family.get(0).multiplicity;
            for (int chain = 0; chain < chains; chain++) {
                Member<S> current = family.get(0);
                for (int link = 1; link < (family.size() + chain) / chains; link++) {
                    Member<S> next = family.get(accepted + 1);
                    if (shaker.shake(current.sample, next.sample, level, force)) {
                        next.origin = current.sample.score();
                        current = next;
                        accepted++;
                    }
                    current.multiplicity++;
                }
            }
            return accepted;
        }

        @Override
        public long shakes(int samples, int survivors) {
            return (long) samples - survivors;
        }
    }

    /** Each member is a copy of the survivor, shaken on its own a number of times. */
    record Apart(double level, Force force, int times) implements Mutation {
        @Override
        public <S> long fill(List<Member<S>> family, Member<S> spare, Shaker<S> shaker) {
            long accepted = 0;
            Member<S> survivor = family.get(0);
            for (int i = family.size() - 1; i >= 0; i--) {
                Member<S> member = family.get(i);
                Sample<S> current = survivor.sample;
                member.origin = current.score();
                member.multiplicity = 1;
                for (int shake = 0; shake < times; shake++) {
                    if (shaker.shake(current, spare.sample, level, force)) {
                        current = spare.sample;
                        spare.sample = member.sample;
                        member.sample = current;
                        accepted++;
                    }
                }
                if (current != member.sample) {
                    shaker.copy(current, member.sample);
                }
            }
            return accepted;
        }

        @Override
        public long shakes(int samples, int survivors) {
            return (long) samples * times;
        }
    }
}
