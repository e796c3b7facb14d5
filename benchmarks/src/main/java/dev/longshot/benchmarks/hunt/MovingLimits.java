package dev.longshot.benchmarks.hunt;

import dev.longshot.api.ImmutableProcess;
import dev.longshot.api.Model;
import dev.longshot.api.Noise;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** One or two independent {@link Mode}s over 32 to 256 steps, each under up to three limits that change with time. */
final class MovingLimits {
    private final SeededChoices choices;
    private final int steps;
    private final List<Mode> modes = new ArrayList<>();
    private final PairedTerm time;
    private final List<PairedTerm> margins = new ArrayList<>();
    private final StringBuilder summary = new StringBuilder();

    /** A limit, as a multiple of its level. It counts between two times. */
    private record Course(String name, PairedTerm factor, double from, double to) {
        Course(String name, PairedTerm factor) {
            this(name, factor, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        }
    }

    private MovingLimits(SeededChoices choices) {
        this.choices = choices;
        this.steps = 1 << choices.count(5, 8);
        for (int left = choices.count(1, 2); left > 0; left--) {
            modes.add(new Mode(steps, choices.logBetween(2, steps / 4.0), 0, 0, 1));
        }
        this.time = PairedTerm.variable("t", modes.size());
        summary.append(steps).append(" steps");
    }

    static GeneratedProblem generate(SeededChoices choices, double target) {
        return new MovingLimits(choices).generate(target);
    }

    private GeneratedProblem generate(double target) {
        double[] shares = choices.shares(modes.size(), target);
        double probability = 0;
        for (int i = 0; i < modes.size(); i++) {
            Mode mode = modes.get(i);
            summary.append(String.format(Locale.ROOT, "; reversion %.1f", mode.reversion()));
            DoubleUnaryOperator lowest = t -> Double.POSITIVE_INFINITY;
            for (double share : choices.shares(choices.count(1, 3), shares[i])) {
                DoubleUnaryOperator earlier = lowest;
                DoubleUnaryOperator limit = addLimit(i, share);
                lowest = t -> Math.min(earlier.applyAsDouble(t), limit.applyAsDouble(t));
            }
            double own = mode.passageChance(lowest);
            summary.append(String.format(Locale.ROOT, ", %.1e", own));
            probability = Calculus.either(probability, own);
        }
        return new GeneratedProblem(summary.toString(), probability, tables(), javaModel());
    }

    /** Returns the limit at each time. */
    private DoubleUnaryOperator addLimit(int mode, double share) {
        Course course = drawCourse();
        DoubleUnaryOperator factor = t -> {
            double[] state = new double[modes.size() + 1];
            state[modes.size()] = t;
            return t > course.from() && t < course.to() ? course.factor().at(state) : Double.POSITIVE_INFINITY;
        };
        double[] deviations = modes.get(mode).deviations();
        double level = Calculus.whereFallsTo(
                2 * share,
                tried -> IntStream.range(0, steps)
                        .mapToDouble(step -> tried * factor.applyAsDouble((step + 1.0) / steps) / deviations[step])
                        .map(Calculus::normalTail)
                        .sum(),
                1e-3,
                100);
        PairedTerm margin = PairedTerm.sum(List.of(
                PairedTerm.variable("x" + mode, mode).times(1 / level),
                course.factor().times(-1)));
        if (Double.isFinite(course.from())) {
            margin = PairedTerm.min(
                    List.of(margin, time.plus(-course.from()), time.times(-1).plus(course.to())));
        }
        Visibility visibility = Visibility.ofRoute(margins.size(), choices);
        margins.add(visibility.applyTo(margin, choices));
        summary.append(String.format(Locale.ROOT, ", %s %s %.1e", course.name(), visibility, share));
        return t -> level * factor.applyAsDouble(t);
    }

    private Course drawCourse() {
        PairedTerm flat = time.times(0).plus(1);
        int middle = choices.count(steps / 8, steps - 1);
        int reach = choices.logCount(1, steps / 8);
        PairedTerm dip = time.plus((double) -middle / steps)
                .times((double) steps / reach)
                .mapped("", "^2", x -> x * x)
                .times(0.05);
        PairedTerm season = time.times(2 * Math.PI * choices.between(1, 5))
                .plus(choices.between(0, 2 * Math.PI))
                .mapped("sin(", ")", Math::sin)
                .times(choices.between(0.02, 0.3));
        return choices.oneOf(List.of(
                new Course("flat", flat),
                new Course("ramp", time.times(choices.between(-0.4, 0.6)).plus(1)),
                new Course("season", season.plus(1)),
                new Course("dip at " + middle, dip.plus(1)),
                new Course(
                        "window at " + middle, flat, (middle - reach - 0.5) / steps, (middle + reach + 0.5) / steps)));
    }

    private String tables() {
        StringBuilder text = new StringBuilder("[model]\nname = \"sde\"\nevent = \"%s\"\nhorizon = 1\ndt = %s\n"
                .formatted(Visibility.eventOf(margins, choices), 1.0 / steps));
        for (int i = 0; i < modes.size(); i++) {
            text.append("\n[model.variables.x%s]\nstart = 0\ndrift = \"-%s * x%s\"\ndiffusion = \"1\"\n"
                    .formatted(i, modes.get(i).reversion(), i));
        }
        return text.toString();
    }

    /** The state is the variables, and then the time. */
    private Model<?> javaModel() {
        int clock = modes.size();
        ImmutableProcess<double[]> process = ImmutableProcess.<double[]>of(
                        noise -> new double[clock + 1], this::step, PairedTerm.max(margins)::at)
                .until(state -> state[clock] >= 1);
        for (int i = 0; i <= clock; i++) {
            int index = i;
            process = process.observing(i == clock ? "time" : "x" + i, state -> state[index]);
        }
        return Model.of(process, 0);
    }

    private double[] step(double[] state, Noise noise) {
        double[] next = state.clone();
        for (int i = 0; i < modes.size(); i++) {
            next[i] += -modes.get(i).reversion() * state[i] / steps + noise.gaussian() / Math.sqrt(steps);
        }
        next[modes.size()] += 1.0 / steps;
        return next;
    }
}
