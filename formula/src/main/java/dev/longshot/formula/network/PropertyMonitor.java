package dev.longshot.formula.network;

import dev.longshot.api.Model;
import dev.longshot.formula.ChainBuilder;
import dev.longshot.formula.chain.Choices;
import dev.longshot.formula.term.Formula;
import dev.longshot.formula.term.FormulaSource;
import dev.longshot.formula.term.Logic;
import dev.longshot.formula.term.NumberText;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Term.Variable;
import dev.longshot.formula.term.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Builds the chain whose event is that a path succeeds in {@code keeps U goal}, or else that it fails. Each of the two
 * ends the path for the other.
 *
 * <p>An interval that begins after 0 needs phases, and so does the failure that comes when the time is up. Without an
 * upper bound, a path also fails by getting stuck, or by going on for ever.
 *
 * <p>For a long-run question the event is the goal, or else its negation, and nothing ends the path.
 */
final class PropertyMonitor {
    private final ComposedNetwork network;
    private final PathProperty property;
    private final FormulaSource source;
    private final boolean seeksFailure;
    private final boolean isDiscrete;
    private final ChainBuilder chain;
    private final double from;

    /** Infinite also where it is 0, since the moves that take time are then left out. */
    private final double to;

    private final List<Move> moves;

    PropertyMonitor(ComposedNetwork network, PathProperty property, boolean seeksFailure) {
        this.network = network;
        this.property = property;
        this.source = property.place().source();
        this.seeksFailure = seeksFailure;
        this.isDiscrete = network.kind.isDiscreteTime() || property.question() == PathProperty.Question.MEAN_STEPS;
        this.chain = new ChainBuilder(network.file);
        PathProperty.Times times = property.times();
        double last = times.to() - (isDiscrete && times.isToOpen() ? 1 : 0);
        this.from = times.from() + (isDiscrete && times.isFromOpen() ? 1 : 0);
        this.to = last == 0 ? Double.POSITIVE_INFINITY : last;
        boolean isEmpty = from > last || (!isDiscrete && from == last && (times.isFromOpen() || times.isToOpen()));
        if (times.from() < 0 || Double.isInfinite(from) || isEmpty) {
            throw property.place()
                    .error("the interval from " + NumberText.of(times.from()) + " to " + NumberText.of(times.to())
                            + " holds no time, or begins before 0.");
        } else if (network.kind == Network.Kind.MARKOV_AUTOMATON && isDiscrete) {
            throw property.place().unsupported("an expected number of steps, in a Markov automaton,");
        } else if (isDiscrete && (from != Math.rint(from) || last != Math.rint(last))) {
            throw property.place().error("in discrete time a bound counts steps, so it must be a whole number.");
        } else if (network.kind == Network.Kind.MARKOV_AUTOMATON && from == 0 && times.isFromOpen()) {
            throw property.place().unsupported("an interval that leaves out just the time 0, in a Markov automaton,");
        }
        this.moves = new ArrayList<>(network.moves);
        moves.removeIf(move -> last == 0 && (isDiscrete || move.choice() == Choices.TIMED));
        network.variables.addTo(chain);
    }

    Model<double[]> build() {
        boolean isBounded = Double.isFinite(to);
        boolean closesByPhase = isBounded && (from > 0 || seeksFailure);
        List<Double> ends = Stream.of(from, closesByPhase ? to : 0)
                .filter(end -> end > 0)
                .distinct()
                .toList();
        if (isDiscrete) {
            chain.discreteTime();
        }
        if (property.question().measure.isLongRun()) {
            chain.measure(property.question().measure);
            return finish(seeksFailure ? Logic.not(property.goal()) : property.goal(), Logic.FALSE);
        }
        if (isBounded && !closesByPhase) {
            chain.horizon(to);
        }
        Term phase = ends.isEmpty() ? Terms.number(0) : chain.phase(network.variables.freeName("phase"), ends);
        Term isOpen = from > 0 ? Logic.isSet(phase) : Logic.TRUE;
        Term isStuck = isBounded ? Logic.FALSE : Logic.and(isOpen, stuck());
        Term isLeft = Logic.not(property.keeps());
        Term isBroken = isDiscrete && from > 0 && !Logic.is(isLeft, 0) ? breakOneStepLater(isLeft) : Logic.FALSE;
        Term succeeds = Logic.and(Logic.and(isOpen, goal()), Logic.not(isBroken));
        Term isClosed = closesByPhase ? Terms.atMost(Terms.number(ends.size()), phase) : Logic.FALSE;
        Term fails = Logic.or(Logic.or(isBroken, isDiscrete ? Logic.and(isOpen, isLeft) : isLeft), isClosed);
        if (seeksFailure) {
            Model<double[]> model = finish(Logic.and(Logic.not(succeeds), Logic.or(fails, isStuck)), succeeds);
            return isBounded || network.variables.valueAtStart(succeeds) == 1 ? model : model.countingEndlessPaths();
        } else if (isBounded || hasChoices() || (isDiscrete && from > 0)) {
            return finish(succeeds, Logic.or(fails, isStuck));
        }
        // Here a jump that changes nothing has no effect. Without those, a path that is stuck ends at no cost.
        moves.replaceAll(move -> move.onlyIf(move.changes()));
        return finish(succeeds, fails);
    }

    /** After a time that is above 0, however short, a start that does not keep to the condition has failed. */
    private Term goal() {
        boolean mustKeepAtStart = !isDiscrete && from == 0 && property.times().isFromOpen();
        return mustKeepAtStart && network.variables.valueAtStart(property.keeps()) == 0 ? Logic.FALSE : property.goal();
    }

    /** Returns the condition that no move leads to another state, as one comparison that the severity does not look into. */
    private Term stuck() {
        return Logic.isSet(Logic.not(
                Logic.any(moves.stream().map(move -> Logic.and(move.isEnabled(), move.changes())))));
    }

    /** At the first step of the interval a state need not keep to the condition, so before then it fails only by being left. */
    private Term breakOneStepLater(Term isLeft) {
        Variable broken = chain.variable(network.variables.freeName("failed"));
        moves.replaceAll(move -> move.onlyIf(property.keeps()));
        List<ChainBuilder.Update> updates =
                List.of(new ChainBuilder.Update(broken, new Formula(source, Terms.number(1))));
        moves.add(new Move("the property fails", source, Choices.TIMED, isLeft, Terms.number(1), updates, Logic.TRUE));
        return Logic.isSet(broken);
    }

    private boolean hasChoices() {
        return network.kind.hasChoices() && moves.stream().anyMatch(move -> move.choice() != Choices.TIMED);
    }

    /** Where immediate steps are random, an order may depend on their outcomes, so all orders are followed. */
    private Choices.Reducer reducer(List<Integer> choices) {
        List<Integer> immediate =
                choices.stream().filter(choice -> choice != Choices.TIMED).toList();
        return isDiscrete || Set.copyOf(immediate).size() < immediate.size()
                ? Choices.Reducer.NONE
                : new IndependentChoices(moves, List.of(property.keeps(), property.goal()));
    }

    private Model<double[]> finish(Term event, Term stop) {
        if (network.variables.valueAtStart(Logic.and(stop, Logic.not(event))) == 1) {
            moves.clear();
            return finish(Logic.FALSE, Logic.FALSE);
        }
        moves.removeIf(move -> Logic.is(move.guard(), 0));
        for (Move move : moves) {
            chain.transition(
                    move.name(),
                    new Formula(move.source(), move.guard()),
                    new Formula(move.source(), move.weight()),
                    move.updates());
        }
        if (moves.isEmpty()) {
            chain.transition(new Formula(source, Logic.FALSE), new Formula(source, Terms.number(0)), List.of());
        }
        if (hasChoices()) {
            List<Integer> choices = moves.stream().map(Move::choice).toList();
            chain.choices(new Choices(choices, network.choiceNames, network.variables::describe, reducer(choices)));
        }
        chain.event(new Formula(source, WholeComparisons.restate(event, network.variables.ranges())));
        if (!Logic.is(stop, 0)) {
            chain.stop(new Formula(source, stop));
        }
        return chain.build();
    }
}
