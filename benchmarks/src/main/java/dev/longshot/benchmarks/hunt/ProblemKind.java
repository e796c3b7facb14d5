package dev.longshot.benchmarks.hunt;

import java.util.Arrays;
import java.util.Locale;

/** The families of problems. */
public enum ProblemKind {
    REGIONS(Regions::withoutPocket),
    MIXTURES(Mixtures::generate),
    FAULT_TREES(FaultTrees::generate),
    SUMS(Sums::generate),
    CHAINS(Chains::observed),
    DIFFUSIONS(Diffusions::observed),
    /** Regions with a small hidden ball, which only very many evaluations could find. */
    POCKETS(Regions::withPocket),
    /** Processes in Java that show nothing of their state but the severity. */
    UNOBSERVED((choices, target) ->
            choices.chance(0.5) ? Chains.unobserved(choices, target) : Diffusions.unobserved(choices, target)),
    /** Diffusions under limits that change with time, of which some show only as a yes or no. */
    MOVING_LIMITS(MovingLimits::generate);

    /** A problem is drawn again if its probability is further than this factor from the one aimed at. */
    private static final double TOLERANCE = 30;

    private interface Generator {
        GeneratedProblem generate(SeededChoices choices, double target);
    }

    @SuppressWarnings("ImmutableEnumChecker") // The generators are functions without state.
    private final Generator generator;

    ProblemKind(Generator generator) {
        this.generator = generator;
    }

    /**
     * Finds a kind by its label.
     *
     * @throws IllegalArgumentException if there is none
     */
    public static ProblemKind labelled(String label) {
        return Arrays.stream(values())
                .filter(kind -> kind.label().equals(label))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("no kind is called '" + label + "'. The kinds are "
                        + Arrays.stream(values()).map(ProblemKind::label).toList()));
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Says whether its figures stand apart, and count toward no target. */
    public boolean isApart() {
        return this == POCKETS || this == UNOBSERVED || this == MOVING_LIMITS;
    }

    /** Makes the problem of a seed, aiming at a probability that is log-uniform between two. */
    @SuppressWarnings("EnumOrdinal") // A new kind goes last, so that the others keep their problems.
    GeneratedProblem generate(long seed, double least, double most) {
        SeededChoices choices = new SeededChoices(100 * seed + ordinal());
        double target = choices.logBetween(least, most);
        while (true) {
            GeneratedProblem problem = generator.generate(choices, target);
            if (Math.abs(Math.log(problem.probability() / target)) < Math.log(TOLERANCE)) {
                return problem;
            }
        }
    }
}
