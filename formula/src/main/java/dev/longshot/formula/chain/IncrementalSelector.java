package dev.longshot.formula.chain;

import dev.longshot.formula.compiler.MemoryLayout;
import dev.longshot.formula.compiler.Routine;
import dev.longshot.formula.compiler.Store;
import dev.longshot.formula.state.StateFormulas;
import dev.longshot.formula.state.StateLayout;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Term.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The selector for a chain with many transitions. Each thread remembers the last state that it saw and the rates there,
 * and computes anew only the blocks of rates that read a variable which differs. A binary tree holds their sums, apart for
 * each {@linkplain SharedFactors shared factor}, so that a change of such a factor costs nothing more.
 *
 * <p>The graph of dependencies and the tree follow M. A. Gibson and J. Bruck, "Efficient exact stochastic simulation of
 * chemical systems with many species and many channels", The Journal of Physical Chemistry A 104 (9), 1876-1889, 2000.
 * Every sum is made afresh from its two parts, so no digit depends on the states that the thread saw before. A uniform
 * selects the same transition as under the other selectors, up to rounding.
 */
final class IncrementalSelector implements TransitionSelector {
    private static final int BLOCK = 4;

    /** With fewer transitions, computing them all is as fast. */
    private static final int MIN_TRANSITIONS = 65;

    /** Each block has its own copy of a term that is shared and not stored. The code may grow by this factor. */
    private static final int MAX_CODE_GROWTH = 4;

    /** What one thread remembers. */
    private final class Cache {
        /** The last state, followed by the factors, what is left of the rates, and scratch space. */
        final double[] memory = new double[memoryLength];

        /** Node i sums nodes 2i and 2i + 1, and the leaves sum the blocks. A node has one sum for each factor. */
        final double[] sums = new double[2 * firstLeaf * factorCount];

        final int[] staleBlocks = new int[blockCount];
        final boolean[] isStale = new boolean[blockCount];
        boolean isValid;
    }

    private final List<GuardedTransition> transitions;
    private final StateLayout layout;
    private final int totalRateSlot;
    private final int[] factorOf;
    private final int factorCount;
    private final int firstFactor;
    private final int firstRest;
    private final int memoryLength;
    private final int blockCount;
    private final int firstLeaf;
    private final Routine computeFactors;
    private final Routine computeBlock;

    /** For each slot of a variable or a definition, the blocks that read it. */
    private final int[][] readers;

    private final ThreadLocal<Cache> caches = ThreadLocal.withInitial(Cache::new);

    private IncrementalSelector(
            List<GuardedTransition> transitions, SharedFactors shared, StateFormulas formulas, int totalRateSlot) {
        this.transitions = transitions;
        this.layout = formulas.layout();
        this.totalRateSlot = totalRateSlot;
        this.factorOf = shared.factorOf();
        this.factorCount = shared.factors().size();
        List<List<Term>> blocks = inBlocks(shared.rests());
        this.blockCount = blocks.size();
        this.firstLeaf = Integer.highestOneBit(2 * blockCount - 1);
        this.readers = readersOfSlots(blocks, formulas);
        MemoryLayout memory = layout.memory().copy();
        this.firstFactor = memory.allocate(factorCount).slot();
        this.firstRest = memory.allocate(transitions.size()).slot();
        this.computeFactors = formulas.newRoutine(memory)
                .store(storesFrom(firstFactor, shared.factors()))
                .compile(List.of());
        this.computeBlock = formulas.newRoutine(memory)
                .updateOneOf(inBlocks(storesFrom(firstRest, shared.rests())))
                .compile(List.of());
        this.memoryLength = memory.size();
    }

    /** Returns this selector if it suits the chain. */
    static Optional<TransitionSelector> of(
            List<GuardedTransition> transitions, StateFormulas formulas, int totalRateSlot) {
        if (transitions.size() < MIN_TRANSITIONS) {
            return Optional.empty();
        }
        SharedFactors shared = new SharedFactors(transitions, formulas.layout());
        long sizeLeft =
                (long) MAX_CODE_GROWTH * formulas.termsToCompute(shared.rests()).size();
        for (List<Term> block : inBlocks(shared.rests())) {
            sizeLeft -= formulas.termsToCompute(block).size();
            if (sizeLeft < 0) {
                return Optional.empty();
            }
        }
        return Optional.of(new IncrementalSelector(transitions, shared, formulas, totalRateSlot));
    }

    @Override
    public int select(double[] state, double uniform) {
        Cache cache = cacheFor(state);
        double total = sumAt(1, cache);
        if (!GuardedTransition.isValidRate(total)) {
            return selectWithChecks(state, uniform);
        }
        state[totalRateSlot] = total;
        double target = uniform * total;
        int node = 1;
        while (node < firstLeaf) {
            double left = sumAt(2 * node, cache);
            // Rounding must not lead into a part whose sum is 0.
            boolean goesRight = target >= left && sumAt(2 * node + 1, cache) > 0;
            target -= goesRight ? left : 0;
            node = 2 * node + (goesRight ? 1 : 0);
        }
        int selected = NONE;
        int first = (node - firstLeaf) * BLOCK;
        for (int i = first; i < Math.min(first + BLOCK, factorOf.length) && target >= 0; i++) {
            double rate = rateOf(i, cache);
            selected = rate > 0 ? i : selected;
            target -= rate;
        }
        return selected;
    }

    @Override
    public double rates(double[] state, double[] into) {
        Cache cache = cacheFor(state);
        double total = 0;
        for (int i = 0; i < factorOf.length; i++) {
            into[i] = rateOf(i, cache);
            if (!GuardedTransition.isValidRate(into[i])) {
                throw transitions.get(i).invalidRate(into[i], layout.describe(state));
            }
            total += into[i];
        }
        state[totalRateSlot] = total;
        return total;
    }

    /** Where a sum is out of range, some rate is invalid, or else is the product of two negative numbers. */
    private int selectWithChecks(double[] state, double uniform) {
        double[] sums = new double[factorOf.length];
        rates(state, sums);
        for (int i = 1; i < sums.length; i++) {
            sums[i] += sums[i - 1];
        }
        return TransitionSelector.search(sums, 0, sums.length, uniform);
    }

    /** A factor need not be defined where no transition that has it is enabled. */
    private double rateOf(int transition, Cache cache) {
        double rest = cache.memory[firstRest + transition];
        return rest == 0 ? 0 : rest * cache.memory[firstFactor + factorOf[transition]];
    }

    /** Returns the sum of the rates under a node, or NaN if a part of one is negative. */
    private double sumAt(int node, Cache cache) {
        double total = cache.sums[node * factorCount];
        for (int factor = 1; factor < factorCount; factor++) {
            double sum = cache.sums[node * factorCount + factor];
            total += sum == 0 ? 0 : sum * unlessNegative(cache.memory[firstFactor + factor]);
        }
        return total;
    }

    /** Brings the thread's rates up to date for this state. */
    private Cache cacheFor(double[] state) {
        Cache cache = caches.get();
        int staleCount = cache.isValid ? takeChanges(state, cache) : takeAll(state, cache);
        // A guard that is NaN ends the update halfway.
        cache.isValid = false;
        computeFactors.run(cache.memory, Routine.NO_CHOICE);
        boolean areManyStale = 4 * staleCount > blockCount;
        for (int i = 0; i < staleCount; i++) {
            int block = cache.staleBlocks[i];
            cache.isStale[block] = false;
            updateLeaf(block, cache);
            for (int node = (firstLeaf + block) / 2; node > 0 && !areManyStale; node /= 2) {
                updateNode(node, cache.sums);
            }
        }
        for (int node = firstLeaf - 1; node > 0 && areManyStale; node--) {
            updateNode(node, cache.sums);
        }
        cache.isValid = true;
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

    private void updateLeaf(int block, Cache cache) {
        computeBlock.run(cache.memory, block);
        int leaf = (firstLeaf + block) * factorCount;
        Arrays.fill(cache.sums, leaf, leaf + factorCount, 0);
        for (int i = block * BLOCK; i < Math.min((block + 1) * BLOCK, factorOf.length); i++) {
            cache.sums[leaf + factorOf[i]] += unlessNegative(cache.memory[firstRest + i]);
        }
    }

    private void updateNode(int node, double[] sums) {
        for (int factor = 0; factor < factorCount; factor++) {
            sums[node * factorCount + factor] =
                    sums[2 * node * factorCount + factor] + sums[(2 * node + 1) * factorCount + factor];
        }
    }

    private static double unlessNegative(double value) {
        return value < 0 ? Double.NaN : value;
    }

    private static int[][] readersOfSlots(List<List<Term>> blocks, StateFormulas formulas) {
        List<IntStream.Builder> readers = Stream.generate(IntStream::builder)
                .limit(formulas.layout().observedEnd())
                .toList();
        for (int block = 0; block < blocks.size(); block++) {
            for (int slot : formulas.slotsReadBy(blocks.get(block))) {
                readers.get(slot).add(block);
            }
        }
        return readers.stream().map(builder -> builder.build().toArray()).toArray(int[][]::new);
    }

    private static List<Store> storesFrom(int firstSlot, List<Term> values) {
        return IntStream.range(0, values.size())
                .mapToObj(i -> new Store(new Variable(firstSlot + i, Term.SCALAR), values.get(i)))
                .toList();
    }

    private static <T> List<List<T>> inBlocks(List<T> items) {
        return IntStream.iterate(0, from -> from < items.size(), from -> from + BLOCK)
                .mapToObj(from -> items.subList(from, Math.min(items.size(), from + BLOCK)))
                .toList();
    }
}
