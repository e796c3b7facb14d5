package dev.longshot.models.formula.chain;

import dev.longshot.models.formula.bytecode.Routine;
import dev.longshot.models.formula.language.Term;
import dev.longshot.models.formula.language.Term.Constant;
import dev.longshot.models.formula.state.Frame;
import java.util.ArrayList;
import java.util.List;

/**
 * The race of a chain with constant rates and few different guards, such as a network of queues. The pattern of guards
 * that hold and the leading bits of the uniform nearly always settle the winner, which is then one look-up away.
 */
final class TabulatedRace implements Race {
    private static final int MOST_GUARDS = 8;
    private static final int MOST_TRANSITIONS = 64;
    private static final int BUCKETS = 512;
    private static final byte UNSETTLED = -2;

    private final int totalSlot;
    private final int count;
    private final Routine guards;
    private final double[] rates;
    private final double[] sums;

    /** For each bucket, a byte for each of eight patterns. */
    private final long[] winners;

    TabulatedRace(List<Transition> transitions, Frame frame, int totalSlot) {
        this.totalSlot = totalSlot;
        this.count = transitions.size();
        List<String> spellings = spellings(transitions);
        List<Term> conditions = new ArrayList<>();
        for (Transition transition : transitions) {
            if (spellings.indexOf(spelling(transition)) == conditions.size()) {
                conditions.add(frame.checked(transition.guard()));
            }
        }
        this.guards = frame.program().compile(conditions);
        int patterns = 1 << conditions.size();
        this.rates = new double[patterns * count];
        this.sums = new double[patterns * count];
        this.winners = new long[(patterns + 7) / 8 * BUCKETS];
        for (int i = 0; i < count; i++) {
            Transition transition = transitions.get(i);
            int bit = spellings.indexOf(spelling(transition));
            for (int pattern = 0; pattern < patterns; pattern++) {
                boolean isEnabled = transition.guard().term() instanceof Constant fixed
                        ? fixed.value() > 0
                        : (pattern >> bit & 1) > 0;
                double rate = isEnabled ? ((Constant) transition.rate().term()).value() : 0;
                rates[pattern * count + i] = rate;
                sums[pattern * count + i] = rate + (i == 0 ? 0 : sums[pattern * count + i - 1]);
            }
        }
        for (int pattern = 0; pattern < patterns; pattern++) {
            fillWinners(pattern);
        }
    }

    static boolean suits(List<Transition> transitions) {
        return transitions.size() <= MOST_TRANSITIONS
                && transitions.stream().allMatch(transition -> transition.rate().term() instanceof Constant)
                && spellings(transitions).size() <= MOST_GUARDS;
    }

    @Override
    public int winner(double[] state, double uniform) {
        int pattern = guards.run(state, 0);
        state[totalSlot] = sums[pattern * count + count - 1];
        int bucket = (int) (uniform * BUCKETS);
        // With up to three guards, this load need not wait for them.
        long word = winners.length == BUCKETS ? winners[bucket] : winners[pattern / 8 * BUCKETS + bucket];
        int winner = (byte) (word >> (8 * pattern));
        return winner != UNSETTLED ? winner : Race.search(sums, pattern * count, count, uniform);
    }

    @Override
    public double rates(double[] state, double[] into) {
        int from = guards.run(state, 0) * count;
        System.arraycopy(rates, from, into, 0, count);
        state[totalSlot] = sums[from + count - 1];
        return state[totalSlot];
    }

    private void fillWinners(int pattern) {
        for (int bucket = 0; bucket < BUCKETS; bucket++) {
            int first = Race.search(sums, pattern * count, count, (double) bucket / BUCKETS);
            int last = Race.search(sums, pattern * count, count, Math.nextDown((bucket + 1.0) / BUCKETS));
            long winner = (first == last ? first : UNSETTLED) & 0xFF;
            winners[pattern / 8 * BUCKETS + bucket] |= winner << (8 * pattern);
        }
    }

    /** Lists the different guards that depend on the state. */
    private static List<String> spellings(List<Transition> transitions) {
        return transitions.stream()
                .filter(transition -> !(transition.guard().term() instanceof Constant))
                .map(TabulatedRace::spelling)
                .distinct()
                .toList();
    }

    private static String spelling(Transition transition) {
        return transition.guard().source().text();
    }
}
