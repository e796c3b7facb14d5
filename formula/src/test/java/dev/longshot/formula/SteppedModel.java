package dev.longshot.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.longshot.api.Model;
import dev.longshot.api.Noise;
import dev.longshot.api.StochasticProcess;
import dev.longshot.fixtures.SuppliedNoise;
import dev.longshot.formula.distribution.Distributions;
import dev.longshot.formula.inputs.InputLaw;
import dev.longshot.formula.language.Definitions;
import dev.longshot.formula.language.Scope;
import dev.longshot.formula.term.FormulaSource;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Term.ConstantVector;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A built model with one state, which a test moves on draws of its choice. */
public final class SteppedModel {
    public static final InputLaw NORMAL = new InputLaw("normal", List.of(), none -> new Distributions.Normal(0, 1));

    private final StochasticProcess<double[]> process;
    private final double threshold;
    private final double[] state;

    public SteppedModel(Model<double[]> model) {
        process = model.process();
        threshold = model.threshold();
        state = process.newState();
    }

    /**
     * Builds a static model with the standard normal inputs x, y and z[1:3], so that its draws are its inputs. Formulas
     * may also use the constant vector w = [2, -1, 0.5].
     */
    public static SteppedModel parse(String event, Map<String, String> formulas) {
        StaticModelBuilder builder = new StaticModelBuilder("model");
        Scope scope = new Scope();

        scope.declareIfAbsent("w", new ConstantVector(List.of(2.0, -1.0, 0.5), false));
        scope.declareIfAbsent("x", builder.input("x", NORMAL, Term.SCALAR, null));
        scope.declareIfAbsent("y", builder.input("y", NORMAL, Term.SCALAR, null));
        scope.declareIfAbsent("z", builder.input("z", NORMAL, 3, null));
        Definitions definitions = new Definitions(scope);
        formulas.forEach((name, text) -> definitions.addFormula(name, new FormulaSource("model.define." + name, text)));
        Map<String, Term> meanings = definitions.declareAll();
        meanings.values().removeIf(Term::isVector);
        meanings.forEach(builder::define);
        builder.event(scope.condition(new FormulaSource("model.event", event)));
        return new SteppedModel(builder.build());
    }

    /** Takes the first step of a path on these draws. */
    public SteppedModel stepWith(double... draws) {
        Noise noise = SuppliedNoise.scripted(draws);
        process.start(state, noise);
        process.step(state, noise);
        return this;
    }

    public double severity() {
        return process.severity(state);
    }

    public double threshold() {
        return threshold;
    }

    public boolean isAtEvent() {
        return severity() >= threshold;
    }

    public double observe(String name) {
        assertThat(process.observables()).contains(name);
        return process.observe(state, process.observables().indexOf(name));
    }

    /** Holds the frequency of the event in seeded paths of a chain to four standard errors. */
    public void assertChainProbability(double truth, int paths) {
        SplittableRandom random = new SplittableRandom(1);
        Noise noise = new SuppliedNoise(random::nextGaussian, random::nextDouble, random::nextExponential);
        long hits =
                IntStream.range(0, paths).filter(path -> reachesEvent(noise)).count();
        assertThat((double) hits / paths).isCloseTo(truth, within(4 * Math.sqrt(truth * (1 - truth) / paths)));
    }

    private boolean reachesEvent(Noise noise) {
        process.start(state, noise);
        boolean goesOn = true;
        while (goesOn && !isAtEvent()) {
            goesOn = process.step(state, noise);
        }
        return isAtEvent();
    }
}
