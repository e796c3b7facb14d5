package dev.longshot.formula.network;

import dev.longshot.formula.compiler.TermGraph;
import dev.longshot.formula.term.FormulaSource;
import dev.longshot.formula.term.Logic;
import dev.longshot.formula.term.Operation;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Term.Apply;
import dev.longshot.formula.term.Term.Constant;
import dev.longshot.formula.term.Term.Variable;
import dev.longshot.formula.term.Terms;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Merges commands of which no two are enabled at once. A synchronisation of five automata with fifty edges each then has
 * one way to fire, and not three hundred million.
 */
final class ExclusiveCommands {
    /** A variable with more values than this gets no table. */
    private static final int MAX_TABLE = 100_000;

    private final Ranges declared;
    private final List<ModuleCommand> commands = new ArrayList<>();
    private final List<Ranges> enabledWithin = new ArrayList<>();

    private ExclusiveCommands(Ranges declared) {
        this.declared = declared;
    }

    /** Says whether each branch of a command assigns to different variables, all at once, as merging needs. */
    static boolean canMerge(ModuleCommand command) {
        return command.branches().stream()
                .map(ModuleCommand.Branch::assignments)
                .allMatch(assignments -> assignments.stream().allMatch(assignment -> assignment.level() == 0)
                        && assignments.stream()
                                        .map(assignment -> assignment.target().slot())
                                        .distinct()
                                        .count()
                                == assignments.size());
    }

    /** Returns fewer commands that behave as these do. */
    static List<ModuleCommand> merged(List<ModuleCommand> commands, Ranges declared) {
        List<ExclusiveCommands> groups = new ArrayList<>();
        for (ModuleCommand command : commands) {
            declared.where(command.guard()).ifPresent(within -> {
                ExclusiveCommands group = groups.stream()
                        .filter(found -> found.admits(command, within))
                        .findFirst()
                        .orElseGet(() -> {
                            groups.add(new ExclusiveCommands(declared));
                            return groups.get(groups.size() - 1);
                        });
                group.commands.add(command);
                group.enabledWithin.add(within);
            });
        }
        return groups.stream().map(ExclusiveCommands::asOne).toList();
    }

    private boolean admits(ModuleCommand command, Ranges within) {
        return command.isTimed() == commands.get(0).isTimed()
                && enabledWithin.stream().allMatch(within::excludes);
    }

    private ModuleCommand asOne() {
        ModuleCommand first = commands.get(0);
        if (commands.size() == 1) {
            return first;
        }
        int width = commands.stream()
                .mapToInt(command -> command.branches().size())
                .max()
                .orElseThrow();
        FormulaSource source = new FormulaSource(
                first.source().key() + " or a later line of " + first.module(),
                first.source().text());
        return new ModuleCommand(
                first.module(),
                source,
                ofEnabled(Collections.nCopies(commands.size(), Logic.TRUE), Logic.FALSE),
                first.isTimed(),
                IntStream.range(0, width).mapToObj(this::branch).toList(),
                commands.stream().flatMap(command -> command.faults().stream()).toList());
    }

    /** Merges the branches that have this place in their commands. */
    private ModuleCommand.Branch branch(int place) {
        ModuleCommand.Branch absent = new ModuleCommand.Branch(Terms.number(0), List.of());
        List<ModuleCommand.Branch> branches = commands.stream()
                .map(command ->
                        place < command.branches().size() ? command.branches().get(place) : absent)
                .toList();
        Map<Integer, ModuleCommand.Assignment> firstOfTarget = new TreeMap<>();
        branches.forEach(branch -> branch.assignments()
                .forEach(assignment ->
                        firstOfTarget.putIfAbsent(assignment.target().slot(), assignment)));
        List<Term> weights = branches.stream().map(ModuleCommand.Branch::weight).toList();
        return new ModuleCommand.Branch(
                ofEnabled(weights, weights.get(0)),
                firstOfTarget.values().stream()
                        .map(first -> assignment(first, branches))
                        .toList());
    }

    private ModuleCommand.Assignment assignment(ModuleCommand.Assignment first, List<ModuleCommand.Branch> branches) {
        ModuleCommand.Assignment absent = new ModuleCommand.Assignment(first.target(), first.value(), Logic.FALSE, 0);
        List<ModuleCommand.Assignment> each = branches.stream()
                .map(branch -> branch.assignments().stream()
                        .filter(own -> own.target().slot() == first.target().slot())
                        .findFirst()
                        .orElse(absent))
                .toList();
        return new ModuleCommand.Assignment(
                first.target(),
                ofEnabled(each.stream().map(ModuleCommand.Assignment::value).toList(), first.value()),
                ofEnabled(each.stream().map(ModuleCommand.Assignment::condition).toList(), first.condition()),
                0);
    }

    /** Returns the value of the command that is enabled, and the other value where none is. */
    private Term ofEnabled(List<Term> values, Term otherwise) {
        if (values.stream().allMatch(value -> TermGraph.areEqual(value, otherwise))) {
            return otherwise;
        }
        return table(values, otherwise).orElseGet(() -> {
            Term picked = otherwise;
            for (int i = 0; i < values.size(); i++) {
                picked = Logic.choose(commands.get(i).guard(), values.get(i), picked);
            }
            return picked;
        });
    }

    /** Where each guard only names a value of the same variable, such as a location, constants are looked up. */
    private Optional<Term> table(List<Term> values, Term otherwise) {
        Optional<Variable> common = testedVariable(commands.get(0));
        if (common.isEmpty() || !(otherwise instanceof Constant fill)) {
            return Optional.empty();
        }
        Variable variable = common.get();
        Range range = declared.of(variable);
        if (!range.isWhole() || range.high() - range.low() >= MAX_TABLE) {
            return Optional.empty();
        }
        List<Double> table = new ArrayList<>(Collections.nCopies((int) (range.high() - range.low()) + 1, fill.value()));
        for (int i = 0; i < values.size(); i++) {
            boolean testsSame = testedVariable(commands.get(i))
                    .filter(tested -> tested.slot() == variable.slot())
                    .isPresent();
            Range tested = enabledWithin.get(i).of(variable);
            if (!testsSame || !tested.isPoint() || !(values.get(i) instanceof Constant value)) {
                return Optional.empty();
            }
            table.set((int) (tested.low() - range.low()), value.value());
        }
        Term found = Terms.lookup(
                table,
                range.low() == 0 ? variable : Terms.apply(Operation.SUBTRACT, variable, Terms.number(range.low())));
        return Optional.of(otherwise.isCondition() ? Logic.isSet(found) : found);
    }

    private static Optional<Variable> testedVariable(ModuleCommand command) {
        return command.guard() instanceof Apply test
                        && test.operation() == Operation.EQUAL
                        && test.operands().get(0) instanceof Variable variable
                        && test.operands().get(1) instanceof Constant
                ? Optional.of(variable)
                : Optional.empty();
    }
}
