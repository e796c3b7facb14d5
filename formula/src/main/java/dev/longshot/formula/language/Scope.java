package dev.longshot.formula.language;

import dev.longshot.api.InputException;
import dev.longshot.formula.compiler.TermGraph;
import dev.longshot.formula.term.Formula;
import dev.longshot.formula.term.FormulaSource;
import dev.longshot.formula.term.Logic;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Term.Constant;
import dev.longshot.formula.term.Term.Variable;
import dev.longshot.formula.term.Terms;
import java.text.Normalizer;
import java.text.Normalizer.Form;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The names that formulas may use, each with its meaning. It parses formulas, and notes which names they mention. */
public final class Scope {
    private static final int LONGEST_NAME = 200;
    private static final Map<String, Double> BUILT_IN = Map.of("pi", Math.PI, "π", Math.PI);

    private final Map<String, Term> names = new LinkedHashMap<>();
    private final Set<String> used = new HashSet<>();
    private final RandomSizes randomSizes = new RandomSizes();

    /** The slots of the variables that are 0 or 1. */
    private final BitSet indicators = new BitSet();

    /**
     * Gives a meaning to a name of the user's choice.
     *
     * @param key where the user chose it
     */
    public void declare(String key, String name, Term meaning) {
        requireAvailable(key, name);
        names.put(name, meaning);
    }

    /**
     * Checks that a user may choose a name.
     *
     * @throws InputException at the key, if the name is malformed or taken
     */
    public void requireAvailable(String key, String name) {
        if (name.length() > LONGEST_NAME || !FormulaLexer.isName(name)) {
            throw new InputException(
                    key,
                    FormulaToken.quote(name) + " cannot be a name in a formula. Use at most " + LONGEST_NAME
                            + " letters, digits and '_', with no digit first, and none of and, or, not, true, false.");
        }
        if (has(name)) {
            throw taken(key, name);
        }
    }

    static InputException taken(String key, String name) {
        return new InputException(key, "the name '" + name + "' is taken already. Choose another.");
    }

    /** Gives a meaning to a name, unless it has one. */
    public void declareIfAbsent(String name, Term meaning) {
        names.putIfAbsent(name, meaning);
    }

    /** Lets a variable whose values are 0 or 1 stand as a condition. */
    public void markIndicator(Variable variable) {
        indicators.set(variable.slot(), variable.slot() + Math.max(1, variable.size()));
    }

    /** Makes formulas take only the first elements of a vector, as many as a count says. */
    public void markRandomSize(Variable vector, Term count) {
        randomSizes.add(vector, count);
    }

    /** Returns the number of elements of a vector, if that is random. */
    public Optional<Term> randomSizeOf(Term vector) {
        return randomSizes.countOf(vector);
    }

    /** Says whether two formulas are the same but for their spelling. */
    public static boolean areEqual(Term first, Term second) {
        return TermGraph.areEqual(first, second);
    }

    /** Says why some terms cannot be combined element by element, if they cannot. */
    public Optional<String> sizeMismatch(List<Term> operands) {
        if (randomSizes.haveOtherCounts(operands)) {
            return Optional.of(
                    "vectors of different random sizes cannot be combined. Give them one size, or sum each by itself.");
        }
        int[] sizes = operands.stream()
                .filter(Term::isVector)
                .mapToInt(Term::size)
                .distinct()
                .toArray();
        if (sizes.length < 2) {
            return Optional.empty();
        }
        boolean isRandom =
                operands.stream().anyMatch(operand -> randomSizeOf(operand).isPresent());
        return Optional.of("vectors of " + sizes[0] + " and " + sizes[1] + " elements cannot be combined. "
                + (isRandom
                        ? "Give the one of random size a max-size to match."
                        : "Give them one size, or take a part, as in z[1:3]."));
    }

    /** Declares the scalar constants of another scope, except where their names are taken. */
    public void importConstants(Scope other) {
        other.names.forEach((name, meaning) -> {
            if (meaning instanceof Constant) {
                declareIfAbsent(name, meaning);
            }
        });
    }

    public boolean has(String name) {
        return names.containsKey(name);
    }

    /** Says whether any formula read so far mentions the name. */
    public boolean isUsed(String name) {
        return used.contains(name);
    }

    /** Reads a formula of any kind. */
    public Term parse(FormulaSource source) {
        return FormulaParser.parse(source, this);
    }

    /** Reads a formula for one number. A condition counts as 1 or 0. */
    public Formula number(FormulaSource source) {
        return new Formula(source, parse(source)).requireScalar();
    }

    /** Reads a formula for one condition. */
    public Formula condition(FormulaSource source) {
        return new Formula(source, asCondition(parse(source))).requireCondition();
    }

    /** Reads a formula for a finite number that is known before the run. */
    public double constant(FormulaSource source) {
        if (!(number(source).term() instanceof Constant constant)) {
            throw source.error("must be known before the run. Use only numbers and constants.");
        }
        if (Double.isInfinite(constant.value())) {
            throw source.error("must be finite. Look for a division by 0.");
        }
        return constant.value();
    }

    RandomSizes randomSizes() {
        return randomSizes;
    }

    /** Returns the condition that an indicator is 1, and any other term as it is. */
    Term asCondition(Term term) {
        return term instanceof Variable variable && indicators.get(variable.slot()) ? Logic.isSet(term) : term;
    }

    Term lookUp(FormulaToken token, FormulaSource source) {
        String name = token.text();
        Term meaning = names.get(name);
        if (meaning != null) {
            used.add(name);
            return meaning;
        }
        Double builtIn = BUILT_IN.get(name);
        if (builtIn != null) {
            return Terms.number(builtIn);
        }
        throw source.error(token.position(), "unknown name " + token.quoted() + ". " + cure(name));
    }

    private String cure(String name) {
        Optional<String> lookalike = names.keySet().stream()
                .filter(known -> Normalizer.normalize(known, Form.NFKC).equals(Normalizer.normalize(name, Form.NFKC)))
                .findFirst();
        if (lookalike.isPresent()) {
            return "It looks like '" + lookalike.get() + "', but is typed with other characters. Copy that name.";
        } else if (name.equals("e")) {
            return "Write exp(x) for a power of Euler's number.";
        } else if (BuiltInFunctions.find(name).isPresent()) {
            return "Declare it, or call the function with round brackets: " + name + "(x).";
        }
        return names.isEmpty() ? "Declare it among the constants." : InputException.suggest(name, names.keySet());
    }
}
