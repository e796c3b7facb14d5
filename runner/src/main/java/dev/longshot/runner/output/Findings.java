package dev.longshot.runner.output;

import dev.longshot.runner.Interval;
import dev.longshot.runner.Result;
import dev.longshot.runner.auto.Trial;
import dev.longshot.runner.format.PlainData;
import dev.longshot.runner.samples.Sample;
import dev.longshot.runner.statistics.Estimate;
import dev.longshot.runner.statistics.History;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Everything that a run found.
 *
 * @param tables the plugins used, with every parameter as resolved
 * @param notes remarks that are no reason for doubt
 * @param trials those of {@code auto}; empty if the user chose the algorithm
 */
public record Findings(
        boolean isComplete,
        Map<String, Map<String, Object>> tables,
        long seed,
        double confidence,
        Estimate probability,
        Cost cost,
        List<String> warnings,
        List<String> notes,
        List<Trial> trials,
        Answers answers)
        implements Result {

    /**
     * What the run took.
     *
     * @param pathSteps the mean length of a plain path
     * @param recalled how many replications were read from a journal
     * @param isRemote whether replications ran in other processes
     */
    public record Cost(
            long replications,
            long steps,
            double cpuSeconds,
            double wallSeconds,
            double pathSteps,
            long recalled,
            boolean isRemote) {
        /** Says whether the times cover every step, and not just this process's part of the run. */
        public boolean isFullyTimed() {
            return recalled == 0 && !isRemote;
        }
    }

    /**
     * The answers beside the probability.
     *
     * @param quantileProbability the probability whose quantile was asked for
     * @param observables the names of the values in the samples
     * @param plain outcomes of a static model under its usual law, if a report needs them
     */
    public record Answers(
            List<Level> levels,
            List<TailPoint> tail,
            Optional<Double> quantileProbability,
            Optional<Interval> quantile,
            Map<String, Interval> conditional,
            List<String> observables,
            List<Sample> samples,
            List<Sample.Moment> plain,
            History.View history) {}

    /** Returns the decimal logarithm of the steps that plain sampling would need for the same precision. */
    public double log10CrudeSteps() {
        return Math.log10(cost.pathSteps() * -Math.expm1(probability.log()) / Math.pow(relativeError(), 2))
                - log10Estimate();
    }

    /** Returns that of their CPU seconds at this run's pace; NaN if part of the run was not timed. */
    public double log10CrudeSeconds() {
        return cost.isFullyTimed() ? log10CrudeSteps() + Math.log10(cpuSeconds() / steps()) : Double.NaN;
    }

    /** Returns these findings as incomplete, for this reason. */
    public Findings failing(String reason) {
        List<String> more = Stream.concat(Stream.of(reason), warnings.stream()).toList();
        return new Findings(false, tables, seed, confidence, probability, cost, more, notes, trials, answers);
    }

    /** Returns the figure of merit W: the squared relative error times the CPU seconds. */
    public double merit() {
        return Math.pow(relativeError(), 2) * cpuSeconds();
    }

    @Override
    public double relativeError() {
        return probability.relativeError();
    }

    @Override
    public Interval log10Interval() {
        return probability.log10Interval(confidence);
    }

    @Override
    public long replications() {
        return cost.replications();
    }

    @Override
    public long steps() {
        return cost.steps();
    }

    @Override
    public double cpuSeconds() {
        return cost.cpuSeconds();
    }

    @Override
    public double wallSeconds() {
        return cost.wallSeconds();
    }

    @Override
    public Map<String, Object> settings(String table) {
        return Collections.unmodifiableMap(tables.getOrDefault(table, Map.of()));
    }

    @Override
    public List<Level> levels() {
        return answers.levels();
    }

    @Override
    public List<TailPoint> tail() {
        return answers.tail();
    }

    @Override
    public Optional<Interval> quantile() {
        return answers.quantile();
    }

    @Override
    public Map<String, Interval> conditional() {
        return answers.conditional();
    }

    @Override
    public String toJson() {
        return PlainData.toJson(JsonResult.of(this));
    }

    @Override
    public String toString() {
        return TextResult.brief(this);
    }
}
