package dev.longshot.algorithms.importance.surrogate;

import dev.longshot.algorithms.importance.kriging.Kernel;
import dev.longshot.algorithms.importance.kriging.KernelFit;
import dev.longshot.algorithms.importance.kriging.Kriging;
import dev.longshot.algorithms.importance.kriging.OutputScale;
import dev.longshot.algorithms.importance.space.InputSpace;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Fits the margin of one branch as observations come in, on the scale that makes them likeliest. */
final class BranchFit {
    /** Scales and kernels are chosen again once the observations have grown by this factor. */
    private static final double GROWTH_BETWEEN_SEARCHES = 1.1;

    /** From this many observations on, a search is slow and the scale has settled. */
    private static final int SIZE_TO_KEEP_SCALE = 120;

    /** An infinite margin that the surrogate does not expect stands at this value, on its scale. */
    private static final double UNEXPECTED_HIT = 0.25;

    /** A scale with a kind of kernel. */
    private record Form(OutputScale scale, Kernel.Smoothness smoothness) {}

    private final InputSpace space;
    private final int branch;

    /** The last kernel of each form, from which the next search starts. */
    private final Map<Form, Kernel> kernels = new LinkedHashMap<>();

    private Form form;
    private int sizeAtLastSearch;

    /** Takes the first observations, whose spread sets the unit. */
    BranchFit(InputSpace space, int branch, double threshold, List<Observation> first) {
        this.space = space;
        this.branch = branch;
        double[] sizes = first.stream()
                .mapToDouble(observation -> Math.abs(marginOf(observation)))
                .filter(size -> size > Double.MIN_NORMAL && Double.isFinite(size))
                .sorted()
                .toArray();
        double unit = sizes.length == 0 ? 1 : sizes[sizes.length / 2];
        for (OutputScale scale : List.of(
                new OutputScale(OutputScale.Kind.LINEAR, unit),
                new OutputScale(OutputScale.Kind.ASINH, unit),
                new OutputScale(OutputScale.Kind.LOG, threshold))) {
            for (Kernel.Smoothness smoothness : Kernel.Smoothness.values()) {
                if (scale.unit() != 0) {
                    kernels.put(new Form(scale, smoothness), KernelFit.first(smoothness, space.dimension()));
                }
            }
        }
        this.form = kernels.keySet().iterator().next();
    }

    Surrogate.Branch fit(List<Observation> observations) {
        List<Observation> finite = observations.stream()
                .filter(observation -> Double.isFinite(marginOf(observation)))
                .toList();
        if (finite.size() < 2) {
            throw Misfit.because("the severity is infinite, or the model fails, at nearly every point tried");
        }
        if (finite.size() >= GROWTH_BETWEEN_SEARCHES * sizeAtLastSearch || !serves(form.scale(), finite)) {
            search(finite);
        }
        Kernel kernel = Objects.requireNonNull(kernels.get(form));
        OutputScale scale = form.scale();
        Kriging ofFinite = new Kriging(kernel, pointsOf(finite), valuesOf(finite, scale));
        double[] values = observations.stream()
                .mapToDouble(observation -> valueOrGuess(observation, ofFinite))
                .toArray();
        return new Surrogate.Branch(scale, new Kriging(kernel, pointsOf(observations), values));
    }

    private void search(List<Observation> finite) {
        kernels.keySet()
                .removeIf(each -> each.scale().kind() != OutputScale.Kind.ASINH && !serves(each.scale(), finite));
        boolean keepsScale = finite.size() >= SIZE_TO_KEEP_SCALE && kernels.containsKey(form);
        Map<Form, Double> costs = new HashMap<>();
        kernels.replaceAll((tried, last) -> {
            if (keepsScale && !tried.scale().equals(form.scale())) {
                costs.put(tried, Double.POSITIVE_INFINITY);
                return last;
            }
            KernelFit.Scored scored = KernelFit.from(last, pointsOf(finite), valuesOf(finite, tried.scale()));
            double logSlopes = finite.stream()
                    .mapToDouble(observation -> tried.scale().logSlope(marginOf(observation)))
                    .sum();
            costs.put(tried, scored.cost() - logSlopes);
            return scored.kernel();
        });
        form = Collections.min(kernels.keySet(), Comparator.comparing(costs::get));
        sizeAtLastSearch = finite.size();
    }

    /**
     * A point with no finite margin takes the surrogate's own value, so that it is not asked for again. A hit must not
     * be overlooked, however, whereas the correction mends a safe point that is taken for a hit.
     */
    private double valueOrGuess(Observation observation, Kriging ofFinite) {
        double margin = marginOf(observation);
        if (Double.isFinite(margin)) {
            return form.scale().apply(margin);
        }
        double expected = ofFinite.at(space.canonical(observation.point())).mean();
        return margin > 0 && expected < 0 ? UNEXPECTED_HIT : expected;
    }

    /** Says whether a scale maps every margin to a value whose square is still far from overflow. */
    private boolean serves(OutputScale tried, List<Observation> finite) {
        return Arrays.stream(valuesOf(finite, tried)).allMatch(value -> Math.abs(value) < 1e50);
    }

    private double marginOf(Observation observation) {
        return observation.margins()[branch];
    }

    private List<double[]> pointsOf(List<Observation> observations) {
        return observations.stream()
                .map(observation -> space.canonical(observation.point()))
                .toList();
    }

    private double[] valuesOf(List<Observation> observations, OutputScale on) {
        return observations.stream()
                .mapToDouble(observation -> on.apply(marginOf(observation)))
                .toArray();
    }
}
