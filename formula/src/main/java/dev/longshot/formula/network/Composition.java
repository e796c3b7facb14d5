package dev.longshot.formula.network;

import dev.longshot.api.InputException;
import dev.longshot.formula.chain.Choices;
import dev.longshot.formula.term.FormulaSource;
import dev.longshot.formula.term.Logic;
import dev.longshot.formula.term.NumberText;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Term.Constant;
import dev.longshot.formula.term.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes out the moves of a network: every combination of commands that may fire together, and of their branches. */
final class Composition {
    /** The code that computes the rates of more moves would not fit in one Java class. */
    static final int MAX_MOVES = 50_000;

    /** A synchronisation with more combinations of commands than this has them merged first. */
    private static final int FEW_COMBINATIONS = 16;

    /** Commands that fire together, the condition for that, and what it says about the variables. */
    private record Combination(List<ModuleCommand> commands, Term guard, Ranges within) {}

    private final String file;
    private final NetworkVariables variables;
    private final boolean hasImmediateSteps;
    private final List<Move> moves = new ArrayList<>();
    private final List<String> choiceNames = new ArrayList<>();

    Composition(String file, NetworkVariables variables, boolean hasImmediateSteps) {
        this.file = file;
        this.variables = variables;
        this.hasImmediateSteps = hasImmediateSteps;
    }

    List<Move> moves() {
        return moves;
    }

    List<String> choiceNames() {
        return choiceNames;
    }

    void add(Network.Synchronisation synchronisation) {
        List<Combination> combinations = List.of(new Combination(List.of(), Logic.TRUE, variables.ranges()));
        if (synchronisation.parts().stream().anyMatch(List::isEmpty)) {
            return;
        }
        for (List<ModuleCommand> part : mergedIfMany(synchronisation.parts())) {
            List<Combination> longer = new ArrayList<>();
            for (Combination combination : combinations) {
                for (ModuleCommand command : part) {
                    combination
                            .within()
                            .where(command.guard())
                            .ifPresent(within -> longer.add(new Combination(
                                    plus(combination.commands(), command),
                                    Logic.and(combination.guard(), command.guard()),
                                    within)));
                }
                requireRoom(longer.size(), synchronisation.name());
            }
            combinations = longer;
        }
        combinations.forEach(combination -> addMoves(synchronisation.name(), combination));
    }

    /** No route shows an immediate step, so nothing is lost by merging those, and following them gets faster. */
    private List<List<ModuleCommand>> mergedIfMany(List<List<ModuleCommand>> parts) {
        List<ModuleCommand> all = parts.stream().flatMap(List::stream).toList();
        boolean areImmediate = hasImmediateSteps && all.stream().noneMatch(ModuleCommand::isTimed);
        double combinations = parts.stream().mapToDouble(List::size).reduce(1, (x, y) -> x * y);
        if ((combinations <= FEW_COMBINATIONS && !areImmediate)
                || !all.stream().allMatch(ExclusiveCommands::canMerge)) {
            return parts;
        }
        return parts.stream()
                .map(part -> ExclusiveCommands.merged(part, variables.ranges()))
                .toList();
    }

    private void addMoves(String name, Combination combination) {
        List<ModuleCommand> commands = combination.commands();
        FormulaSource source = sourceOf(commands);
        requireRoom(
                moves.size()
                        + commands.stream()
                                .mapToDouble(command -> command.branches().size())
                                .reduce(1, (x, y) -> x * y),
                name);
        boolean isTimed = commands.stream().anyMatch(ModuleCommand::isTimed);
        int choice = isTimed ? Choices.TIMED : choiceNames.size();
        choiceNames.add("'" + name + "' (" + source.key() + ")");
        Term guard = checked(
                combination.guard(),
                commands.stream().flatMap(command -> command.faults().stream()).toList());
        boolean hasFaults =
                commands.stream().anyMatch(command -> !command.faults().isEmpty());
        int[] picks = new int[commands.size()];
        do {
            List<ModuleCommand.Branch> branches = IntStream.range(0, picks.length)
                    .mapToObj(i -> commands.get(i).branches().get(picks[i]))
                    .toList();
            List<ModuleCommand.Fault> faults = new ArrayList<>();
            Term weight = weightOf(branches, combination.within(), source, faults);
            // A command whose probabilities are all 0 must stay, to report that.
            if (!Logic.is(weight, 0) || hasFaults || !faults.isEmpty()) {
                JointAssignments joint = new JointAssignments(variables, combination.within(), source);
                joint.assign(branches.stream()
                        .flatMap(branch -> branch.assignments().stream())
                        .toList());
                joint.faults().forEach(fault -> faults.add(fault.onlyIf(Terms.less(Terms.number(0), weight))));
                moves.add(new Move(
                        name + branchNames(commands, picks),
                        source,
                        choice,
                        checked(guard, faults),
                        weight,
                        joint.updates(),
                        joint.changes()));
            }
        } while (advance(picks, commands));
    }

    /** Multiplies the weights, and adds the faults that the product would hide. A constant that is no rate is one too. */
    private static Term weightOf(
            List<ModuleCommand.Branch> branches,
            Ranges within,
            FormulaSource source,
            List<ModuleCommand.Fault> faults) {
        List<Term> factors = branches.stream().map(ModuleCommand.Branch::weight).toList();
        List<Term> mayBeNegative =
                factors.stream().filter(factor -> within.of(factor).low() < 0).toList();
        if (mayBeNegative.size() > 1) {
            Term isNegative = Logic.any(mayBeNegative.stream().map(factor -> Terms.less(factor, Terms.number(0))));
            faults.add(new ModuleCommand.Fault(isNegative, source, state -> "a rate is negative"));
        }
        Term product = factors.stream().reduce(Logic::times).orElseThrow();
        if (product instanceof Constant constant) {
            double value = constant.value();
            boolean underflows = value == 0 && factors.stream().noneMatch(factor -> Logic.is(factor, 0));
            if (underflows || !(value >= 0 && value <= 1e300)) {
                String size = underflows ? "below 1e-323" : NumberText.of(value);
                faults.add(new ModuleCommand.Fault(Logic.TRUE, source, state -> "a rate or probability is " + size));
                return Terms.number(0);
            }
        }
        return product;
    }

    /** Returns a guard that ends the run where it holds together with a fault. */
    private Term checked(Term guard, List<ModuleCommand.Fault> faults) {
        Term checked = guard;
        for (ModuleCommand.Fault fault : faults) {
            Term isSound = Logic.not(Logic.and(guard, fault.condition()));
            checked = Logic.and(
                    checked,
                    Logic.isSet(variables.requiring(isSound, Terms.number(1), fault.source(), fault.problem())));
        }
        return checked;
    }

    private static FormulaSource sourceOf(List<ModuleCommand> commands) {
        String places = commands.stream()
                .map(command -> command.source().key())
                .distinct()
                .limit(4)
                .collect(Collectors.joining(" with "));
        return new FormulaSource(places, commands.get(0).source().text());
    }

    /** Tells the branches of one combination apart, like " #2", or " (channel #2)" if several modules take part. */
    private static String branchNames(List<ModuleCommand> commands, int[] picks) {
        String names = IntStream.range(0, picks.length)
                .filter(i -> commands.get(i).branches().size() > 1)
                .mapToObj(i -> (picks.length > 1 ? commands.get(i).module() + " #" : "#") + (picks[i] + 1))
                .collect(Collectors.joining(", "));
        return names.isEmpty() ? "" : picks.length > 1 ? " (" + names + ")" : " " + names;
    }

    /** Counts on to the next combination of branches, and returns false after the last. */
    private static boolean advance(int[] picks, List<ModuleCommand> commands) {
        for (int i = picks.length - 1; i >= 0; i--) {
            picks[i] = (picks[i] + 1) % commands.get(i).branches().size();
            if (picks[i] > 0) {
                return true;
            }
        }
        return false;
    }

    private void requireRoom(double count, String name) {
        if (count > MAX_MOVES) {
            throw new InputException(
                    file,
                    "is too large: with '" + name + "' it has over " + MAX_MOVES
                            + " transitions, counting each combination of commands and branches that fire together.");
        }
    }

    private static <T> List<T> plus(List<T> list, T item) {
        return Stream.concat(list.stream(), Stream.of(item)).toList();
    }
}
