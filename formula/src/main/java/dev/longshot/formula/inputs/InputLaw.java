package dev.longshot.formula.inputs;

import dev.longshot.formula.distribution.Distribution;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Term.Constant;
import dev.longshot.formula.term.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/**
 * The law of an input: a family of distributions, and its parameters. A parameter that is a vector has a value for each element
 * of the input. One that is not constant depends on other inputs. Inputs that share this object share its tables of quantiles.
 */
public final class InputLaw {
    private final String name;
    private final List<Term> parameters;
    private final Function<double[], Distribution> family;

    /** One for all elements, or one for each; none if they depend on other inputs. */
    private final List<Distribution> distributions = new ArrayList<>();

    private final List<DoubleUnaryOperator> transforms = new ArrayList<>();

    /**
     * Takes parameters whose vectors are of one size.
     *
     * @param name what the user calls the family
     * @param family makes the distribution from a value of each parameter, or throws an InputException
     */
    public InputLaw(String name, List<Term> parameters, Function<double[], Distribution> family) {
        this.name = name;
        this.parameters = List.copyOf(parameters);
        this.family = family;
        if (parameters.stream().allMatch(Term::isConstant)) {
            Map<List<Double>, Integer> firstElement = new HashMap<>();
            for (int element = 0; element < Math.max(1, size()); element++) {
                double[] values = constantsOf(element);
                Integer alike =
                        firstElement.putIfAbsent(Arrays.stream(values).boxed().toList(), element);
                distributions.add(alike == null ? family.apply(values) : distributions.get(alike));
                transforms.add(
                        alike == null ? distributions.get(element).sampler().fromGaussian() : transforms.get(alike));
            }
        }
    }

    /** Returns the size of the parameters that are vectors, or {@link Term#SCALAR}. */
    public int size() {
        return parameters.stream().mapToInt(Term::size).max().orElse(Term.SCALAR);
    }

    public List<Term> parameters() {
        return parameters;
    }

    String name() {
        return name;
    }

    boolean dependsOnInputs() {
        return distributions.isEmpty();
    }

    Distribution withParameters(double[] values) {
        return family.apply(values);
    }

    /** Returns the distribution of an element, for a law that does not depend on inputs. */
    Distribution distribution(int element) {
        return distributions.get(distributions.size() == 1 ? 0 : element);
    }

    /** Returns the same as a function of a standard Gaussian. */
    DoubleUnaryOperator transform(int element) {
        return transforms.get(transforms.size() == 1 ? 0 : element);
    }

    private double[] constantsOf(int element) {
        return parameters.stream()
                .map(parameter -> parameter.isVector() ? Terms.slice(parameter, element, Term.SCALAR) : parameter)
                .mapToDouble(constant -> ((Constant) constant).value())
                .toArray();
    }
}
