package dev.longshot.formula.chain;

import dev.longshot.formula.compiler.MemoryLayout;
import dev.longshot.formula.compiler.Routine;
import dev.longshot.formula.compiler.Store;
import dev.longshot.formula.state.StateFormulas;
import dev.longshot.formula.state.StateLayout;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Term.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The selector for a chain with many transitions. Each thread remembers the last state that it saw and the rates there,
 * and computes anew only the blocks of rates that read a variable which differs. A binary tree holds the sums.
 *
 * <p>The graph of dependencies and the tree follow M. A. Gibson and J. Bruck, "Efficient exact stochastic simulation of
 * chemical systems with many species and many channels", The Journal of Physical Chemistry A 104 (9), 1876-1889, 2000.
 * Every sum is made afresh from its two parts, so no digit depends on the states that the thread saw before.
 */
final class IncrementalSelector implements TransitionSelector {
    private static final int BLOCK = 4;

    /** With fewer transitions, computing them all is as fast. */
    private static final int MIN_TRANSITIONS = 65;

    /** Each block has its own copy of a term that is shared and not stored. The code may grow by this factor. */
    private static final int MAX_CODE_GROWTH = 4;

    /** What one thread remembers. */
    private final class Cache {
        /** The last state, followed by its rates and by scratch space. */
        final double[] memory = new double[memoryLength];

        /** Node i holds the sum of nodes 2i and 2i + 1, and the leaves are the sums of the blocks. */
        final double[] sums = new double[2 * firstLeaf];

        final int[] staleBlocks = new int[blockCount];
        final boolean[] isStale = new boolean[blockCount];
        boolean isValid;
    }

    private final List<GuardedTransition> transitions;
    private final StateLayout layout;
    private final int totalRateSlot;
    private final int firstRate;
    private final int memoryLength;
    private final int blockCount;
    private final int firstLeaf;
    private final Routine computeBlock;

    /** For each slot that a state keeps, the blocks that read it. */
    private final int[][] readers;

    private final ThreadLocal<Cache> caches = ThreadLocal.withInitial(Cache::new);

    IncrementalSelector(List<GuardedTransition> transitions, StateFormulas formulas, int totalRateSlot) {
        this.transitions = transitions;
        this.layout = formulas.layout();
        this.totalRateSlot = totalRateSlot;
        this.blockCount = (transitions.size() + BLOCK - 1) / BLOCK;
        this.firstLeaf = Integer.highestOneBit(2 * blockCount - 1);
        MemoryLayout memory = layout.memory().copy();
        this.firstRate = memory.allocate(blockCount * BLOCK).slot();
        List<List<Store>> blocks = new ArrayList<>();
        List<List<Integer>> readersOfSlot = Stream.<List<Integer>>generate(ArrayList::new)
                .limit(layout.observedEnd())
                .toList();
        for (List<Term> rates : ratesInBlocks(transitions, layout)) {
            int first = firstRate + BLOCK * blocks.size();
            formulas.slotsReadBy(rates).forEach(slot -> readersOfSlot.get(slot).add(blocks.size()));
            blocks.add(IntStream.range(0, rates.size())
                    .mapToObj(i -> new Store(new Variable(first + i, Term.SCALAR), rates.get(i)))
                    .toList());
        }
        this.readers = readersOfSlot.stream()
                .map(list -> list.stream().mapToInt(Integer::intValue).toArray())
                .toArray(int[][]::new);
        this.computeBlock = formulas.newRoutine(memory).updateOneOf(blocks).compile(List.of());
        this.memoryLength = memory.size();
    }

    static boolean suits(List<GuardedTransition> transitions, StateFormulas formulas) {
        if (transitions.size() < MIN_TRANSITIONS) {
            return false;
        }
        List<List<Term>> blocks = ratesInBlocks(transitions, formulas.layout());
        long sizeLeft = (long) MAX_CODE_GROWTH
                * formulas.termsToCompute(blocks.stream().flatMap(List::stream).toList())
                        .size();
        for (int block = 0; block < blocks.size() && sizeLeft >= 0; block++) {
            sizeLeft -= formulas.termsToCompute(blocks.get(block)).size();
        }
        return sizeLeft >= 0;
    }

    @Override
    public int select(double[] state, double uniform) {
        Cache cache = cacheFor(state);
        double[] sums = cache.sums;
        if (sums[1] == 0) {
            return NONE;
        }
        double target = uniform * sums[1];
        int node = 1;
        while (node < firstLeaf) {
            double left = sums[2 * node];
            // Rounding must not lead into a part whose sum is 0.
            boolean goesRight = target >= left && sums[2 * node + 1] > 0;
            target -= goesRight ? left : 0;
            node = 2 * node + (goesRight ? 1 : 0);
        }
        int selected = NONE;
        int first = (node - firstLeaf) * BLOCK;
        for (int i = first; i < first + BLOCK && target >= 0; i++) {
            double rate = cache.memory[firstRate + i];
            selected = rate > 0 ? i : selected;
            target -= rate;
        }
        return selected;
    }

    @Override
    public double rates(double[] state, double[] into) {
        Cache cache = cacheFor(state);
        System.arraycopy(cache.memory, firstRate, into, 0, transitions.size());
        return cache.sums[1];
    }

    /** Brings the thread's rates up to date for this state, and writes their total into its slot. */
    private Cache cacheFor(double[] state) {
        Cache cache = caches.get();
        int staleCount = cache.isValid ? takeChanges(state, cache) : takeAll(state, cache);
        // An invalid rate ends the update halfway.
        cache.isValid = false;
        boolean areMostStale = 4 * staleCount > blockCount;
        for (int i = 0; i < staleCount; i++) {
            int block = cache.staleBlocks[i];
            cache.isStale[block] = false;
            cache.sums[firstLeaf + block] = computeBlock(block, cache.memory);
            for (int node = (firstLeaf + block) / 2; node > 0 && !areMostStale; node /= 2) {
                cache.sums[node] = cache.sums[2 * node] + cache.sums[2 * node + 1];
            }
        }
        for (int node = firstLeaf - 1; node > 0 && areMostStale; node--) {
            cache.sums[node] = cache.sums[2 * node] + cache.sums[2 * node + 1];
        }
        cache.isValid = true;
        state[totalRateSlot] = cache.sums[1];
        return cache;
    }

    /** Copies the slots that differ, lists the blocks that read them, and returns their number. */
    private int takeChanges(double[] state, Cache cache) {
        int staleCount = 0;
        int end = readers.length;
        cache.memory[StateLayout.TIME] = state[StateLayout.TIME];
        for (int slot = StateLayout.FIRST_VARIABLE; slot < end; slot++) {
            int offset = Arrays.mismatch(state, slot, end, cache.memory, slot, end);
            if (offset < 0) {
                break;
            }
            slot += offset;
            cache.memory[slot] = state[slot];
            for (int block : readers[slot]) {
                if (!cache.isStale[block]) {
                    cache.isStale[block] = true;
                    cache.staleBlocks[staleCount++] = block;
                }
            }
        }
        return staleCount;
    }

    private int takeAll(double[] state, Cache cache) {
        System.arraycopy(state, 0, cache.memory, 0, readers.length);
        Arrays.setAll(cache.staleBlocks, block -> block);
        return blockCount;
    }

    private double computeBlock(int block, double[] memory) {
        computeBlock.run(memory, block);
        double sum = 0;
        for (int i = block * BLOCK; i < (block + 1) * BLOCK; i++) {
            double rate = memory[firstRate + i];
            if (!GuardedTransition.isValidRate(rate)) {
                throw transitions.get(i).invalidRate(rate, layout.describe(memory));
            }
            sum += rate;
        }
        return sum;
    }

    private static List<List<Term>> ratesInBlocks(List<GuardedTransition> transitions, StateLayout layout) {
        List<Term> rates = transitions.stream()
                .map(transition -> transition.guardedRate(layout))
                .toList();
        return IntStream.iterate(0, from -> from < rates.size(), from -> from + BLOCK)
                .mapToObj(from -> rates.subList(from, Math.min(rates.size(), from + BLOCK)))
                .toList();
    }
}
