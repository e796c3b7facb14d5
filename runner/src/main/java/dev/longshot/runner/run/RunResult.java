package dev.longshot.runner.run;

import dev.longshot.api.Measure;
import dev.longshot.runner.Interval;
import dev.longshot.runner.Result;
import dev.longshot.runner.engine.Prediction;
import dev.longshot.runner.planning.auto.Trial;
import dev.longshot.runner.run.reversibility.ShakingSpotCheck;
import dev.longshot.runner.run.samples.SamplePath;
import dev.longshot.runner.statistics.Answer;
import dev.longshot.runner.statistics.Bounds;
import dev.longshot.runner.statistics.ConvergenceHistory;
import dev.longshot.runner.statistics.Estimate;
import dev.longshot.runner.statistics.Quantity;
import dev.longshot.runner.statistics.ReliabilityIndex;
import dev.longshot.runner.statistics.RoughEstimate;
import dev.longshot.runner.statistics.RouteAnalysis;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Everything that a run found.
 *
 * @param tables the plugins used, with every parameter as resolved
 * @param quantity what was estimated, and how the next two are turned into its units
 * @param probability the mean of the replications, or the middle of the bounds if those meet
 * @param bounds those that hold with certainty, from an exploration
 * @param isSolved whether they meet
 * @param isComplement whether the question is one minus that probability; see {@link #answer}
 * @param isOpposite whether all this is of the opposite of the model's own event
 * @param rough what is shown in its place, if the run was cut short before they were enough for an answer
 * @param notes remarks that do not question the result
 * @param trials those of {@code auto}; empty if the user chose the algorithm
 */
public record RunResult(
        boolean isComplete,
        Map<String, Map<String, Object>> tables,
        long seed,
        double confidence,
        Quantity quantity,
        Estimate probability,
        Optional<Bounds> bounds,
        boolean isSolved,
        boolean isComplement,
        boolean isOpposite,
        Optional<RoughEstimate> rough,
        Cost cost,
        List<String> warnings,
        List<String> notes,
        List<Trial> trials,
        Details details) {

    /**
     * What the run took.
     *
     * @param pathSteps the mean length of a plain path
     * @param fromJournal how many replications were read from a journal
     * @param isRemote whether replications ran in other processes
     * @param calls those of a model that has declared its step a costly call
     */
    public record Cost(
            long replications,
            long steps,
            double cpuSeconds,
            double wallSeconds,
            double pathSteps,
            long fromJournal,
            boolean isRemote,
            Optional<CallReport> calls) {
        /** Says whether the times cover every step, and not just this process's part of the run. */
        public boolean isFullyTimed() {
            return fromJournal == 0
                    && !isRemote
                    && calls.filter(report -> report.counts().fromJournal() > 0).isEmpty();
        }
    }

    /**
     * What the run found beside the probability.
     *
     * @param isTailWidened whether points of the tail curve were widened or left out
     * @param quantileProbability the probability whose quantile was asked for
     * @param timeStep the probability at half the time step, over this one
     * @param observables the names of the values in the samples
     * @param plainOutcomes outcomes of a static model under its usual law, if a report needs them
     * @param pilotPredictions those that the pilot of a surrogate has tested
     * @param predictions those that its replications have tested
     */
    public record Details(
            List<Result.Level> levels,
            List<Result.TailPoint> tail,
            boolean isTailWidened,
            Optional<Double> quantileProbability,
            Optional<Interval> quantile,
            Map<String, Interval> conditional,
            Optional<Interval> timeStep,
            RouteAnalysis analysis,
            List<String> observables,
            List<SamplePath> samples,
            List<SamplePath.Point> plainOutcomes,
            List<Prediction> pilotPredictions,
            List<Prediction> predictions,
            ConvergenceHistory.Snapshot history) {
        /** Returns the quantile, the conditional means and the effect of the time step, each under the head of its column. */
        public Map<String, Interval> furtherAnswers() {
            Map<String, Interval> answers = new LinkedHashMap<>();
            quantile.ifPresent(found -> answers.put("quantile", found));
            conditional.forEach((name, mean) -> answers.put("mean " + name, mean));
            timeStep.ifPresent(ratio -> answers.put("ratio at half step", ratio));
            return answers;
        }

        /** Returns the note that goes with the tail curve, wherever that is shown. */
        public Optional<String> tailNote() {
            return isTailWidened
                    ? Optional.of(
                            "The method is aimed at the threshold and says less about lower severities, so points of the"
                                    + " tail curve are widened or left out. For a precise point, ask for its --quantile or make it the threshold.")
                    : Optional.empty();
        }
    }

    /** Says whether there is an estimate, even one of 0. */
    public boolean hasEstimate() {
        return rough.map(found -> !found.isOnlyUpperBound())
                .orElse(isSolved || (cost.replications() > 0 && !(quantity.isTime() && probability.isZero())));
    }

    public double relativeError() {
        return rough.map(RoughEstimate::relativeError).orElse(probability.relativeError());
    }

    /** Returns the decimal logarithms of the estimate and of its interval, in the units of the measure. */
    public Interval log10Interval() {
        return quantity.inOwnUnits(log10Probability());
    }

    private Interval log10Probability() {
        if (isSolved) {
            return bounds.orElseThrow().log10Interval();
        }
        Interval sampled =
                rough.map(RoughEstimate::log10Interval).orElseGet(() -> probability.log10Interval(confidence));
        return bounds.map(certain -> certain.confine(sampled)).orElse(sampled);
    }

    public double log10Estimate() {
        return log10Interval().value();
    }

    /** Returns the probability of the event that was estimated. */
    public Answer event() {
        return new Answer(
                log10Interval(),
                relativeError(),
                bounds.map(Bounds::log10Interval).map(quantity::inOwnUnits));
    }

    /** Returns the probability that the model asks for. */
    public Answer answer() {
        return isComplement ? event().complement() : event();
    }

    /** Says whether the answer is best read through its complement, which was estimated and is the smaller. */
    public boolean showsComplement() {
        return isComplement && !(log10Estimate() > Math.log10(0.5));
    }

    /** Returns the probability whose digits and interval are shown to a reader. */
    public Answer shown() {
        return showsComplement() ? event() : answer();
    }

    /** Returns the reliability index of the answer, which is not finite unless that is a probability between 0 and 1. */
    public Interval reliabilityIndex() {
        if (quantity.measure().isLongRun()) {
            return new Interval(Double.NaN, Double.NaN, Double.NaN);
        }
        Interval index = ReliabilityIndex.of(log10Interval());
        return isComplement ? new Interval(-index.value(), -index.high(), -index.low()) : index;
    }

    /** Returns the nines of a steady state: minus the decimal logarithm of the share, or of its complement if that is less. */
    public Optional<Interval> nines() {
        Answer rarer = log10Estimate() > Math.log10(0.5) ? event().complement() : event();
        return Optional.of(rarer.log10Interval())
                .filter(log ->
                        quantity.measure() == Measure.STEADY_STATE && hasEstimate() && Double.isFinite(log.value()))
                .map(log -> new Interval(-log.value(), -log.high() + 0.0, -log.low()));
    }

    /** Returns the name and the parameters of the plugin of one table; empty if none of that kind was used. */
    public Map<String, Object> settings(String table) {
        return Collections.unmodifiableMap(tables.getOrDefault(table, Map.of()));
    }

    /** Returns W, the squared relative error times the CPU seconds. */
    public double workNormalizedVariance() {
        return Math.pow(relativeError(), 2) * cost.cpuSeconds();
    }

    /** Returns the decimal logarithm of the steps that crude Monte Carlo would need for the same precision. */
    public double log10CrudeSteps() {
        return Math.log10(cost.pathSteps() * -Math.expm1(probability.log()) / Math.pow(relativeError(), 2))
                - log10Estimate();
    }

    /**
     * Returns the decimal logarithm of the CPU seconds for those steps. It is NaN if this run is rough, solved or was not all timed,
     * and for a costly model, whose calls may run in other processes.
     */
    public double log10CrudeSeconds() {
        return cost.isFullyTimed()
                        && rough.isEmpty()
                        && !isSolved
                        && cost.calls().isEmpty()
                ? log10CrudeSteps() + Math.log10(cost.cpuSeconds() / cost.steps())
                : Double.NaN;
    }

    /** Returns this result with the warnings of a check after its own. */
    public RunResult withFindingsOf(ShakingSpotCheck check) {
        List<String> allWarnings =
                Stream.concat(warnings.stream(), check.warnings().stream()).toList();
        return with(isComplete, cost, allWarnings, notes);
    }

    /** Returns this result as incomplete, with the reason as its first warning. */
    public RunResult incomplete(String reason) {
        List<String> more = Stream.concat(Stream.of(reason), warnings.stream()).toList();
        return with(false, cost, more, notes);
    }

    RunResult withWarning(String warning) {
        return with(
                isComplete,
                cost,
                Stream.concat(warnings.stream(), Stream.of(warning)).toList(),
                notes);
    }

    public RunResult withNote(String note) {
        return with(
                isComplete,
                cost,
                warnings,
                Stream.concat(notes.stream(), Stream.of(note)).toList());
    }

    /** Returns this result with the steps and the times of a later one of the same run. */
    RunResult withCostOf(RunResult later) {
        Cost whole = new Cost(
                cost.replications,
                later.cost.steps,
                later.cost.cpuSeconds,
                later.cost.wallSeconds,
                cost.pathSteps,
                later.cost.fromJournal,
                cost.isRemote,
                cost.calls);
        return with(isComplete, whole, warnings, notes);
    }

    private RunResult with(boolean isNowComplete, Cost wholeCost, List<String> allWarnings, List<String> allNotes) {
        return new RunResult(
                isNowComplete,
                tables,
                seed,
                confidence,
                quantity,
                probability,
                bounds,
                isSolved,
                isComplement,
                isOpposite,
                rough,
                wholeCost,
                allWarnings,
                allNotes,
                trials,
                details);
    }
}
