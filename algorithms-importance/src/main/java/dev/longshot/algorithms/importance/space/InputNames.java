package dev.longshot.algorithms.importance.space;

import dev.longshot.algorithms.importance.numerics.SparseVector;
import dev.longshot.api.NamedInputs;
import dev.longshot.api.StochasticProcess;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Names the coordinates of a model: as the model does, or else by their place among its draws. */
public final class InputNames {
    private final List<String> names = new ArrayList<>();
    private final UnaryOperator<double[]> inputGradient;

    public InputNames(StochasticProcess<?> process, DrawLayout layout) {
        if (process instanceof NamedInputs<?> named) {
            names.addAll(named.inputNames());
            inputGradient = named::inputGradient;
            return;
        }
        inputGradient = UnaryOperator.identity();
        for (int range = 0; range < layout.counts().size(); range++) {
            String prefix = range == 0 ? "draw " : process.groups().get(range - 1) + " draw ";
            IntStream.rangeClosed(1, layout.counts().get(range)).forEach(number -> names.add(prefix + number));
        }
    }

    public String of(int coordinate) {
        return coordinate < names.size() ? names.get(coordinate) : "draw " + (coordinate + 1);
    }

    /**
     * Returns the squared cosines of a direction, by name, without those that are 0. With correlated inputs they are
     * the squares of the importance vector gamma in A. Der Kiureghian, "First- and second-order reliability methods",
     * Engineering Design Reliability Handbook, chapter 14, CRC Press, 2005.
     */
    public Map<String, Double> importanceFactors(double[] direction) {
        SparseVector cosines = SparseVector.of(inputGradient.apply(Arrays.copyOf(direction, names.size())))
                .unit();
        Map<String, Double> factors = new LinkedHashMap<>();
        for (int k = 0; k < cosines.size(); k++) {
            factors.put(of(cosines.indexAt(k)), Math.pow(cosines.valueAt(k), 2));
        }
        return factors;
    }
}
