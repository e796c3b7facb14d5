package dev.longshot.toolkit.cycles;

import dev.longshot.api.InputException;
import dev.longshot.api.Measure;
import dev.longshot.api.Model;
import dev.longshot.api.StochasticProcess;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** The messages for a long-run question that has no answer, or none that can be found. Each ends the whole run. */
public final class NoAnswer {
    private static final int MAX_SHOWN = 12;

    private NoAnswer() {}

    public static InputException because(String reason) {
        return new InputException("model.measure", reason);
    }

    /** Tells of a state that can be reached, and from which the event cannot. */
    public static <S> InputException mayNeverCome(Model<S> model, S state) {
        return because(
                "the event may never come, so its mean time is infinite. A path can get to " + describe(model, state)
                        + ", and from there it cannot reach the event. Add a way out of that state, or ask for a probability.");
    }

    /** Tells of a state in which a path has ended. */
    public static <S> InputException pathEnds(Model<S> model, S state) {
        return model.measure() == Measure.MEAN_TIME
                ? mayNeverCome(model, state)
                : because("a path ends in " + describe(model, state)
                        + ", so the share of time in the event cannot be sampled. Add a"
                        + " way out of that state, or ask for a mean time or a probability.");
    }

    /** Tells of a path that has stayed away from the usual states for this many steps. */
    static <S> InputException doesNotReturn(Model<S> model, S state, long steps) {
        return because(
                "a path can get to " + describe(model, state) + ", and one had not come back to the usual states after "
                        + steps + " steps. "
                        + (model.measure() == Measure.MEAN_TIME
                                ? "So the event may never come, or the time spent there may decide its mean time."
                                : "So there may be several closed classes or wells, and sampling cannot tell what share of the time each has.")
                        + " If a variable only counts something or is an angle, leave it out or wrap it. Otherwise ask for a"
                        + " probability within a horizon.");
    }

    /** Tells of a quantity whose mean has gone from one value to another, in paths of this many steps. */
    static InputException doesNotSettle(Measure measure, String name, double early, double late, long steps) {
        return because("the process had not settled after " + steps + " steps: the mean of " + name + " went from "
                + rounded(early)
                + " to " + rounded(late)
                + ", and its paths still differ. It may be unstable, as an overloaded queue is, and then "
                + (measure == Measure.MEAN_TIME ? "the event may never come." : "there is no steady state.")
                + " Or it has several closed classes, or forgets its start too slowly to be sampled. If " + name
                + " only counts something, leave it out.");
    }

    /** Names a state by its observables, or else by its severity. */
    public static <S> String describe(Model<S> model, S state) {
        StochasticProcess<S> process = model.process();
        List<String> names = process.observables();
        return IntStream.range(0, Math.min(MAX_SHOWN, names.size()))
                .filter(index -> !names.get(index).equals(StateReadings.CLOCK))
                .mapToObj(index -> names.get(index) + " = " + rounded(process.observe(state, index)))
                .reduce((first, second) -> first + ", " + second)
                .map(values -> "the state (" + values + (names.size() > MAX_SHOWN ? ", ...)" : ")"))
                .orElseGet(() -> "a state of severity " + rounded(process.severity(state)));
    }

    private static String rounded(double value) {
        if (value == Math.rint(value) && Math.abs(value) < 1e15) {
            return Long.toString((long) value);
        }
        return String.format(Locale.ROOT, "%.4g", value);
    }
}
