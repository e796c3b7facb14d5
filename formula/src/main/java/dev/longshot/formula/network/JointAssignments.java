package dev.longshot.formula.network;

import dev.longshot.formula.ChainBuilder;
import dev.longshot.formula.term.Formula;
import dev.longshot.formula.term.FormulaSource;
import dev.longshot.formula.term.Logic;
import dev.longshot.formula.term.NumberText;
import dev.longshot.formula.term.Operation;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Term.Variable;
import dev.longshot.formula.term.Terms;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Turns the assignments of branches that fire together into one update of each variable, from the state before them. */
final class JointAssignments {
    private final NetworkVariables variables;
    private final Ranges within;
    private final FormulaSource source;

    /** What the levels so far have left in each variable that they assign to. */
    private final Map<Variable, Term> values = new TreeMap<>(Comparator.comparingInt(Variable::slot));

    private final List<ModuleCommand.Fault> faults = new ArrayList<>();

    /** Takes what the guard says about the variables. */
    JointAssignments(NetworkVariables variables, Ranges within, FormulaSource source) {
        this.variables = variables;
        this.within = within;
        this.source = source;
    }

    void assign(List<ModuleCommand.Assignment> assignments) {
        assignments.stream()
                .collect(Collectors.groupingBy(ModuleCommand.Assignment::level, TreeMap::new, Collectors.toList()))
                .values()
                .forEach(this::assignAtOnce);
        values.entrySet()
                .removeIf(entry -> NetworkVariables.isTransient(entry.getKey())
                        || Logic.is(changes(entry.getKey(), entry.getValue()), 0));
    }

    /** Returns the conditions under which a variable is given two values at once, or leaves its range between two levels. */
    List<ModuleCommand.Fault> faults() {
        return faults;
    }

    /** Returns the updates, each checked against the range of its variable unless the guard makes that needless. */
    List<ChainBuilder.Update> updates() {
        List<ChainBuilder.Update> updates = new ArrayList<>();
        values.forEach((variable, value) -> {
            Term checked =
                    variables.requiring(fits(variable, value), value, source, state -> problem(variable, value, state));
            updates.add(new ChainBuilder.Update(variable, new Formula(source, checked)));
        });
        return updates;
    }

    /** Returns the condition that the updates change the state. */
    Term changes() {
        return Logic.any(values.entrySet().stream().map(entry -> changes(entry.getKey(), entry.getValue())));
    }

    /** Adding a constant would take too many jumps to reach the inexact numbers, so that is not checked. */
    private Range allowed(Variable variable, Term value) {
        Range declared = variables.rangeOf(variable);
        return ShiftedVariable.of(value)
                        .filter(sum -> Math.abs(sum.shift()) < 1e6)
                        .isPresent()
                ? declared
                : declared.exactPart();
    }

    private Term fits(Variable variable, Term value) {
        return allowed(variable, value).holds(value, within.of(value));
    }

    private String problem(Variable variable, Term term, double[] state) {
        double value = Substitution.valueIn(state, term);
        String name = "'" + variables.nameOf(variable) + "'";
        return Double.isNaN(value)
                ? name
                        + " would have no value (look for 0 / 0, a modulo of 0, an index outside its array, or a value outside the range of its type)"
                : name + " would become " + NumberText.of(value) + ", outside its range (" + allowed(variable, term)
                        + ")";
    }

    private Term changes(Variable variable, Term value) {
        Optional<ShiftedVariable> shifted =
                ShiftedVariable.of(value).filter(sum -> sum.variable().slot() == variable.slot());
        Range before = within.of(variable);
        Range after = within.of(value);
        if (shifted.isPresent()) {
            return Terms.truth(shifted.get().shift() != 0);
        } else if (before.isApartFrom(after) || (before.isPoint() && after.isPoint())) {
            return Terms.truth(before.isApartFrom(after));
        }
        // An update without a value must still be tried, so that it is reported.
        return Logic.isSet(Terms.apply(Operation.DIFFERENCE_FLAG, value, variable));
    }

    private void assignAtOnce(List<ModuleCommand.Assignment> level) {
        Map<Variable, Term> assigned = new TreeMap<>(Comparator.comparingInt(Variable::slot));
        Substitution before = new Substitution(this::current);
        Map<Integer, Term> isAssigned = new HashMap<>();
        for (ModuleCommand.Assignment assignment : level) {
            Variable target = assignment.target();
            Term condition = before.of(assignment.condition());
            Term value = before.of(assignment.value());
            Term other = assigned.getOrDefault(target, current(target));
            Term wasAssigned = isAssigned.getOrDefault(target.slot(), Logic.FALSE);
            Term clash = Logic.and(Logic.and(wasAssigned, condition), Terms.notEqual(value, other));
            // Rewards are transient, and several automata may add one at once. They matter only if a later level reads
            // them.
            if (NetworkVariables.isTransient(target)) {
                value = Logic.definedIf(Logic.and(Logic.not(clash), fits(target, value)), value);
            } else if (!Logic.is(clash, 0)) {
                faults.add(new ModuleCommand.Fault(
                        clash, source, state -> "'" + variables.nameOf(target) + "' is given two values at once"));
            }
            assigned.put(target, Logic.is(condition, 1) ? value : Terms.apply(Operation.IF, condition, value, other));
            isAssigned.put(target.slot(), Logic.or(wasAssigned, condition));
        }
        assigned.keySet().forEach(this::checkBeforeOverwriting);
        values.putAll(assigned);
    }

    private void checkBeforeOverwriting(Variable variable) {
        Term earlier = values.get(variable);
        if (earlier != null && !NetworkVariables.isTransient(variable)) {
            Term isSound = Logic.and(Terms.apply(Operation.EQUAL, earlier, earlier), fits(variable, earlier));
            faults.add(new ModuleCommand.Fault(Logic.not(isSound), source, state -> problem(variable, earlier, state)));
        }
    }

    private Term current(Variable variable) {
        return values.getOrDefault(variable, variables.beforeAssignments(variable));
    }
}
