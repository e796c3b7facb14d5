package dev.longshot.models.formula.bytecode;

import dev.longshot.models.formula.language.Term.Fault;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/** The data that one generated class needs beside its code. */
final class Pool {
    /** A class file has room for some 30,000 numbers, which it shares with its methods. */
    private static final int MOST_LITERALS = 4000;

    private final List<Double> numbers = new ArrayList<>();
    private final IdentityHashMap<List<Double>, Integer> offsets = new IdentityHashMap<>();
    private final List<Fault> faults = new ArrayList<>();
    private int literals;

    /** Says whether one more number may be written into the code itself. */
    boolean takeLiteral() {
        return literals++ < MOST_LITERALS;
    }

    /** Returns where these values start among the {@link #numbers}. */
    int offsetOf(List<Double> values) {
        return offsets.computeIfAbsent(values, added -> {
            numbers.addAll(added);
            return numbers.size() - added.size();
        });
    }

    int indexOf(Fault fault) {
        faults.add(fault);
        return faults.size() - 1;
    }

    double[] numbers() {
        return numbers.stream().mapToDouble(number -> number).toArray();
    }

    Fault[] faults() {
        return faults.toArray(new Fault[0]);
    }
}
