package dev.longshot.formula.inputs;

import dev.longshot.api.NamedInputs;
import dev.longshot.api.Noise;
import dev.longshot.formula.dependence.Copula;
import dev.longshot.formula.dependence.GaussianCopula;
import dev.longshot.formula.distribution.Distribution;
import dev.longshot.formula.state.StateLayout;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The random inputs of a static model. Given those before it, each is a function of one standard Gaussian, so that one
 * kind of shaking, and any copula, serve every distribution.
 */
public final class RandomInputs {
    private static final int FIRST = StateLayout.FIRST_VARIABLE;

    /**
     * How the Gaussians depend on each other.
     *
     * @param others copulas that share no Gaussian with each other, or with the Gaussian one
     * @param notes what the user should know of how the correlations were read
     */
    public record Dependence(GaussianCopula gaussian, List<Copula> others, List<String> notes) {
        public static final Dependence NONE = new Dependence(GaussianCopula.INDEPENDENT, List.of(), List.of());
    }

    private final NavigableMap<Integer, RandomInput> bySlot;
    private final StateLayout layout;
    private final int end;
    private final InputTransforms transforms;
    private final Dependence dependence;
    private final Copula[] otherCopulas;
    private final IdentityHashMap<Distribution, double[]> knownJumps = new IdentityHashMap<>();

    /** Takes the inputs by the slots of their first elements. */
    public RandomInputs(NavigableMap<Integer, RandomInput> bySlot, Dependence dependence, StateLayout layout) {
        this.bySlot = new TreeMap<>(bySlot);
        this.layout = layout;
        this.end =
                FIRST + bySlot.values().stream().mapToInt(RandomInput::elements).sum();
        this.transforms = new InputTransforms(List.copyOf(bySlot.values()), layout);
        this.dependence = dependence;
        this.otherCopulas = dependence.others().toArray(new Copula[0]);
    }

    /** Writes the median of every input, given those before it, into a state that holds zeros. */
    public void writeMedians(double[] state) {
        transforms.apply(state);
    }

    /** Writes a fresh value of every input into the state. */
    void draw(double[] state, Noise noise) {
        noise.gaussians(state, FIRST, end);
        dependence.gaussian().correlate(state);
        for (Copula copula : otherCopulas) {
            copula.correlate(state);
        }
        transforms.apply(state);
    }

    /** Returns the number of scalar inputs. */
    int count() {
        return end - FIRST;
    }

    /** Returns the Gaussians at which a discrete input changes; none if it also depends on other inputs' Gaussians. */
    synchronized double[] jumps(int index) {
        int slot = FIRST + index;
        RandomInput input = Objects.requireNonNull(bySlot.floorEntry(slot)).getValue();
        Optional<Distribution> ownLaw =
                input.distributionIn(slot).filter(law -> law.hasAtoms() && !input.dependsOnInputs());
        if (ownLaw.isEmpty()
                || dependence.gaussian().changes(slot)
                || dependence.others().stream().anyMatch(copula -> copula.changes(slot))) {
            return new double[0];
        }
        return knownJumps
                .computeIfAbsent(ownLaw.get(), law -> law.sampler().jumps())
                .clone();
    }

    /** Turns a gradient in the independent Gaussians into one in those of the Gaussian copula. */
    double[] inputGradient(double[] drawGradient) {
        double[] gradient = new double[end];
        System.arraycopy(drawGradient, 0, gradient, FIRST, count());
        dependence.gaussian().restateGradient(gradient);
        return Arrays.copyOfRange(gradient, FIRST, end);
    }

    List<NamedInputs.Law> laws(int most) {
        return new InputDescriptions(List.copyOf(bySlot.values()), layout).first(most);
    }

    List<String> notes() {
        return dependence.notes();
    }
}
