package dev.longshot.formula.enclosure;

import dev.longshot.formula.compiler.MemoryLayout;
import dev.longshot.formula.compiler.Routine;
import dev.longshot.formula.compiler.RoutineBuilder;
import dev.longshot.formula.compiler.Store;
import dev.longshot.formula.compiler.TermGraph;
import dev.longshot.formula.term.Operation;
import dev.longshot.formula.term.Reduction;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Term.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Encloses some scalars over a span of time in which no variable changes. A negative value counts as 0. The parts that do not depend on the clock are
 * compiled, and the rest is interpreted. It works in the memory alone, so it serves all threads.
 */
public final class TimeEnclosures {
    /** Where the two ends of a term are kept. */
    private record Ends(int low, int high, int size) {
        Enclosure read(double[] memory, int element) {
            int offset = size == Term.SCALAR ? 0 : element;
            return Enclosure.between(memory[low + offset], memory[high + offset]);
        }

        void write(double[] memory, int element, Enclosure value) {
            memory[low + element] = value.low();
            memory[high + element] = value.high();
        }
    }

    private final MemoryLayout layout;
    private final IdentityHashMap<Term, Ends> ends = new IdentityHashMap<>();
    private final List<Consumer<double[]>> steps = new ArrayList<>();
    private final Ends time;
    private final List<Ends> roots;
    private final Ends results;
    private final Routine computeFixedParts;
    private final int[] fixedSlots;

    /** Takes slots of its own from the layout. */
    public TimeEnclosures(List<Term> scalars, Variable clock, MemoryLayout layout) {
        this.layout = layout;
        this.time = allocate(Term.SCALAR);
        Set<Term> changing = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Term term : TermGraph.operandsFirst(scalars, any -> true)) {
            if ((term instanceof Variable variable && variable.slot() == clock.slot())
                    || term.operands().stream().anyMatch(changing::contains)) {
                changing.add(term);
            }
        }
        List<Store> fixedParts = new ArrayList<>();
        for (Term term : TermGraph.operandsFirst(scalars, changing::contains)) {
            if (changing.contains(term)) {
                ends.put(term, interpret(term));
            } else {
                Variable value = layout.allocate(term.size());
                fixedParts.add(new Store(value, term));
                ends.put(term, new Ends(value.slot(), value.slot(), term.size()));
            }
        }
        this.results = allocate(scalars.size());
        this.roots = scalars.stream().map(this::endsOf).toList();
        this.fixedSlots = fixedParts.stream()
                .filter(part -> !part.value().isConstant())
                .map(Store::target)
                .flatMapToInt(part -> IntStream.range(part.slot(), part.slot() + Math.max(1, part.size())))
                .toArray();
        this.computeFixedParts = new RoutineBuilder(layout).store(fixedParts).compile(List.of());
    }

    /** Reads the variables. Call it whenever they have changed. */
    public void prepare(double[] memory) {
        computeFixedParts.run(memory, Routine.NO_CHOICE);
    }

    /** Returns a new list of all that {@link #prepare} has found, on which alone the enclosures depend. */
    public List<Double> fixedValues(double[] memory) {
        List<Double> values = new ArrayList<>();
        for (int slot : fixedSlots) {
            values.add(memory[slot]);
        }
        return values;
    }

    /** Encloses each scalar between two times, both included. */
    public void enclose(double[] memory, double from, double to) {
        time.write(memory, 0, new Enclosure(from, to));
        for (Consumer<double[]> step : steps) {
            step.accept(memory);
        }
        for (int i = 0; i < roots.size(); i++) {
            Enclosure value = roots.get(i).read(memory, 0);
            results.write(memory, i, new Enclosure(Math.max(0, value.low()), Math.max(0, value.high())));
        }
    }

    /** Replaces the enclosures by values that the caller has computed. */
    public void setToPoint(double[] memory, double[] values) {
        for (int i = 0; i < values.length; i++) {
            results.write(memory, i, new Enclosure(values[i], values[i]));
        }
    }

    public int count() {
        return roots.size();
    }

    public Enclosure enclosure(double[] memory, int index) {
        return results.read(memory, index);
    }

    public Enclosure sum(double[] memory) {
        double low = 0;
        double high = 0;
        for (int i = 0; i < roots.size(); i++) {
            low += memory[results.low() + i];
            high += memory[results.high() + i];
        }
        return new Enclosure(low, high);
    }

    /** Adds the step that encloses a term, if it needs one, and returns where the result lies. */
    private Ends interpret(Term term) {
        if (term instanceof Variable) {
            return time;
        }
        Ends first = endsOf(term.operands().get(0));
        if (term instanceof Term.Checked) {
            return first;
        } else if (term instanceof Term.Slice slice) {
            return new Ends(first.low() + slice.from(), first.high() + slice.from(), slice.size());
        }
        Ends result = allocate(term.size());
        if (term instanceof Term.Apply apply) {
            steps.add(elementwise(apply, result));
        } else if (term instanceof Term.Reduce reduce) {
            steps.add(reduction(reduce.reduction(), first, result));
        } else {
            List<Double> table = ((Term.Lookup) term).values();
            steps.add(memory -> result.write(memory, 0, entries(table, first.read(memory, 0))));
        }
        return result;
    }

    private Consumer<double[]> elementwise(Term.Apply apply, Ends result) {
        List<Ends> operands = apply.operands().stream().map(this::endsOf).toList();
        Ends first = operands.get(0);
        Ends last = operands.get(operands.size() - 1);
        int count = Math.max(1, result.size());
        if (apply.operation() == Operation.IF) {
            Ends ifTrue = operands.get(1);
            return memory -> {
                for (int i = 0; i < count; i++) {
                    result.write(
                            memory,
                            i,
                            IntervalArithmetic.choose(
                                    first.read(memory, i), ifTrue.read(memory, i), last.read(memory, i)));
                }
            };
        }
        BinaryOperator<Enclosure> operation = IntervalArithmetic.of(apply.operation());
        return memory -> {
            for (int i = 0; i < count; i++) {
                result.write(memory, i, operation.apply(first.read(memory, i), last.read(memory, i)));
            }
        };
    }

    /** Every reduction but the product rises with each element. */
    private static Consumer<double[]> reduction(Reduction reduction, Ends vector, Ends result) {
        if (reduction != Reduction.PRODUCT) {
            return memory -> {
                reduction.apply(memory, vector.low(), vector.low() + vector.size(), result.low());
                reduction.apply(memory, vector.high(), vector.high() + vector.size(), result.high());
            };
        }
        BinaryOperator<Enclosure> times = IntervalArithmetic.of(Operation.MULTIPLY);
        return memory -> {
            Enclosure product = vector.read(memory, 0);
            for (int i = 1; i < vector.size(); i++) {
                product = times.apply(product, vector.read(memory, i));
            }
            result.write(memory, 0, product);
        };
    }

    private static Enclosure entries(List<Double> table, Enclosure index) {
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        for (int i = (int) Math.max(0, index.low()); i <= Math.min(table.size() - 1, index.high()); i++) {
            least = Math.min(least, table.get(i));
            greatest = Math.max(greatest, table.get(i));
        }
        return Enclosure.between(least, greatest);
    }

    private Ends allocate(int size) {
        return new Ends(layout.allocate(size).slot(), layout.allocate(size).slot(), size);
    }

    private Ends endsOf(Term term) {
        return Objects.requireNonNull(ends.get(term));
    }
}
