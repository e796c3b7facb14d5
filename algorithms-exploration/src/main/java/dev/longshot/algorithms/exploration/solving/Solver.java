package dev.longshot.algorithms.exploration.solving;

import dev.longshot.algorithms.exploration.graph.Subchain;
import java.util.List;
import java.util.function.Function;

/** Chooses the solvers for a chain. What it does depends on the chain and the allowance of work alone. */
public final class Solver {
    /** Elimination is tried first on the work of this many sweeps, which is enough where little fills in. */
    private static final int SWEEPS_FOR_ELIMINATION = 200;

    /** Uniformisation that cannot run to the horizon may settle early, and often does if it can afford this many ticks. */
    private static final int TICKS_TO_SETTLE = 10_000;

    /** Where it cannot, it gets the allowance over this. */
    private static final int EARLY_END_DIVISOR = 8;

    /** A solution, with the committors that lead to it if it is converged and they were asked for. */
    public record Outcome(Subchain chain, Solution solution, Committors committors) {}

    private final Work work;
    private final long allowance;
    private final boolean keepsCommittors;

    /** Takes about the most work for each chain. */
    public Solver(Work work, long allowance, boolean keepsCommittors) {
        this.work = work;
        this.allowance = allowance;
        this.keepsCommittors = keepsCommittors;
    }

    public Outcome solve(Subchain chain) {
        work.add(chain.sweepWork());
        if (chain.startsAtEvent() || !chain.canLeave()) {
            return attempt(chain, committors -> chain.startsAtEvent() ? Solution.CERTAIN : Solution.IMPOSSIBLE);
        } else if (!chain.phaseLengths().isEmpty()) {
            Solver ofLastPhase = new Solver(work, allowance, false);
            return attempt(
                    chain,
                    committors -> new PhaseByPhase(chain, work)
                            .solve(allowance, last -> ofLastPhase.solve(last).solution()));
        }
        return chain.hasHorizon() ? withHorizon(chain) : withoutHorizon(chain);
    }

    private Outcome withoutHorizon(Subchain chain) {
        long little = Math.min(allowance, SWEEPS_FOR_ELIMINATION * chain.sweepWork());
        return firstConverged(
                chain,
                List.of(
                        committors -> new Elimination(chain, work).solve(little, committors),
                        committors -> new GaussSeidel(chain, work).solve(allowance / 2, committors),
                        committors -> new Elimination(chain, work).solve(allowance / 2, committors)));
    }

    private Outcome withHorizon(Subchain chain) {
        Ticks ticks = new Ticks(chain);
        double toHorizon = ticks.mean() * chain.sweepWork();
        double squaring = Squaring.expectedWork(chain, ticks);
        if (squaring < Math.min(toHorizon, (double) allowance)) {
            return firstConverged(
                    chain,
                    List.of(
                            committors -> new Uniformisation(chain, ticks, work).solve((long) squaring / 4, committors),
                            committors -> new Squaring(chain, ticks, work).solve(committors)));
        }
        long forEarlyEnd = allowance / chain.sweepWork() >= TICKS_TO_SETTLE ? allowance : allowance / EARLY_END_DIVISOR;
        long limit = toHorizon <= allowance ? 2 * allowance : forEarlyEnd;
        return attempt(chain, committors -> new Uniformisation(chain, ticks, work).solve(limit, committors));
    }

    private Outcome firstConverged(Subchain chain, List<Function<Committors, Solution>> solvers) {
        Solution tightest = Solution.UNKNOWN;
        for (Function<Committors, Solution> solver : solvers) {
            Outcome outcome = attempt(chain, solver);
            if (outcome.solution().isConverged()) {
                return outcome;
            }
            tightest = tightest.orTighter(outcome.solution());
        }
        return new Outcome(chain, tightest, new Committors(chain, false));
    }

    private Outcome attempt(Subchain chain, Function<Committors, Solution> solver) {
        Committors committors = new Committors(chain, keepsCommittors && chain.canLeadPaths());
        return new Outcome(chain, solver.apply(committors), committors);
    }
}
