package dev.longshot.algorithms.importance.surrogate;

import dev.longshot.algorithms.importance.kriging.Kernel;
import dev.longshot.algorithms.importance.kriging.Kriging;
import dev.longshot.algorithms.importance.kriging.OutputScale;
import dev.longshot.algorithms.importance.planning.PlanTable;
import dev.longshot.algorithms.importance.planning.SamplingPlan;
import dev.longshot.algorithms.importance.space.InputSpace;
import dev.longshot.algorithms.importance.space.ModelEvaluator;
import dev.longshot.api.InputException;
import dev.longshot.api.Model;
import dev.longshot.api.Parameter;
import dev.longshot.api.Settings;
import dev.longshot.api.Simulator;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A {@link SurrogatePlan} as the plain data of an experiment file. Journals hold these keys, so they never change. */
public final class SurrogateTable {
    private static final Settings EMPTY = Settings.of("", Map.of());

    /** A stored value is repeated if the model gives it to within this, on the surrogate's scale. */
    private static final double TOLERANCE = 1e-6;

    private static final int POINTS_REPEATED = 2;

    private static final Parameter<Settings> MIXTURE = Parameter.table("mixture", "The law that pools are drawn from");
    private static final Parameter<Double> DOUBT = Parameter.number(
                    "doubt", "The share of the probability that may be misclassified")
            .atLeast(0);
    private static final Parameter<List<List<Double>>> JUMPS = Parameter.number(
                    "jumps", "Where each input changes, if it is discrete")
            .list()
            .list();
    private static final Parameter<List<List<Double>>> POINTS = Parameter.number(
                    "points", "The Gaussians of each evaluation")
            .list()
            .list()
            .where("not empty", points -> !points.isEmpty());
    private static final Parameter<List<Integer>> FAILURES = Parameter.integer(
                    "failures", "The points with no finite severity, counted from 0")
            .atLeast(0)
            .list();
    private static final Parameter<List<Settings>> BRANCHES = Parameter.table("branches", "The model of each branch")
            .list()
            .where("not empty", branches -> !branches.isEmpty());

    private static final Parameter<OutputScale.Kind> SCALE =
            Parameter.choice("scale", "How margins are mapped to values", OutputScale.Kind.class);
    private static final Parameter<Double> UNIT =
            Parameter.number("unit", "The unit of that scale").where("other than 0", unit -> unit != 0);
    private static final Parameter<List<Double>> LENGTHS = Parameter.number(
                    "lengths", "The kernel's length in each coordinate")
            .atLeast(1e-3)
            .list();
    private static final Parameter<Kernel.Smoothness> SMOOTHNESS =
            Parameter.choice("smoothness", "The kind of kernel", Kernel.Smoothness.class);
    private static final Parameter<Double> TREND =
            Parameter.number("trend", "The variance of the kernel's trend").atLeast(0);
    private static final Parameter<Double> NUGGET =
            Parameter.number("nugget", "The kernel's nugget").atLeast(1e-12);
    private static final Parameter<List<Double>> VALUES =
            Parameter.number("values", "The value at each point").list();

    private SurrogateTable() {}

    public static Settings write(SurrogatePlan plan) {
        Surrogate surrogate = plan.surrogate();
        InputSpace space = surrogate.space();
        return EMPTY.with(DOUBT, plan.risk().doubt())
                .with(
                        JUMPS,
                        IntStream.range(0, space.dimension())
                                .mapToObj(k -> boxed(space.jumps(k)))
                                .toList())
                .with(
                        POINTS,
                        surrogate.points().stream().map(SurrogateTable::boxed).toList())
                .with(FAILURES, plan.failures())
                .with(
                        BRANCHES,
                        surrogate.branches().stream().map(SurrogateTable::write).toList())
                .with(MIXTURE, PlanTable.write(plan.sampling()));
    }

    public static SurrogatePlan read(Settings table) {
        SamplingPlan sampling = PlanTable.read(table.get(MIXTURE));
        int dimension = sampling.layout().dimension();
        List<List<Double>> jumps = requireSize(table, JUMPS, table.get(JUMPS), dimension);
        InputSpace space = new InputSpace(sampling.layout(), coordinate -> unboxed(jumps.get(coordinate)));
        List<double[]> points = table.get(POINTS).stream()
                .map(point -> unboxed(requireSize(table, POINTS, point, dimension)))
                .toList();
        if (table.get(FAILURES).stream().anyMatch(index -> index >= points.size())) {
            throw table.invalid(FAILURES, "must be below the number of points, " + points.size());
        }
        List<double[]> canonical = points.stream().map(space::canonical).toList();
        List<Surrogate.Branch> branches = table.get(BRANCHES).stream()
                .map(branch -> readBranch(branch, canonical))
                .toList();
        return new SurrogatePlan(
                new Surrogate(space, points, branches), sampling, table.get(FAILURES), table.get(DOUBT));
    }

    /** Reads a table that a user has given. It spends two evaluations to see that the model is still the same. */
    public static <S> SurrogatePlan readChecked(Settings table, Model<S> model, Simulator<S> simulator) {
        table.checked(List.of(DOUBT, JUMPS, POINTS, FAILURES, BRANCHES, MIXTURE));
        PlanTable.readChecked(table.get(MIXTURE), model.process());
        SurrogatePlan plan = read(table);
        ModelEvaluator<S> evaluator =
                new ModelEvaluator<>(model, plan.sampling().layout(), simulator);
        int last = plan.surrogate().points().size() - 1;
        if (!IntStream.iterate(last, index -> index >= 0, index -> index - 1)
                .filter(index -> !plan.failures().contains(index))
                .limit(POINTS_REPEATED)
                .allMatch(index -> isRepeated(plan.surrogate(), index, evaluator))) {
            throw new InputException(
                    table.path(),
                    "was learned on another model or threshold. Remove it and the routes, and the pilot will learn anew.");
        }
        return plan;
    }

    private static boolean isRepeated(Surrogate surrogate, int index, ModelEvaluator<?> evaluator) {
        double margin = evaluator.margin(surrogate.points().get(index));
        if (Double.isNaN(margin) || evaluator.hasTakenFreshDraw()) {
            return false;
        }
        List<Surrogate.Branch> branches = surrogate.branches();
        double[] margins = branches.size() == 1 ? new double[] {margin} : evaluator.lastBranchMargins();
        return margins.length == branches.size()
                && IntStream.range(0, margins.length).allMatch(k -> {
                    double stored = branches.get(k).kriging().values()[index];
                    double found = branches.get(k).scale().apply(margins[k]);
                    return Double.isInfinite(margins[k])
                            || Math.abs(found - stored) <= TOLERANCE * (1 + Math.abs(stored));
                });
    }

    private static Settings write(Surrogate.Branch branch) {
        Kriging kriging = branch.kriging();
        return EMPTY.with(SCALE, branch.scale().kind())
                .with(UNIT, branch.scale().unit())
                .with(LENGTHS, boxed(kriging.kernel().lengths()))
                .with(SMOOTHNESS, kriging.kernel().smoothness())
                .with(TREND, kriging.kernel().trend())
                .with(NUGGET, kriging.kernel().nugget())
                .with(VALUES, boxed(kriging.values()));
    }

    private static Surrogate.Branch readBranch(Settings table, List<double[]> points) {
        table.checked(List.of(SCALE, UNIT, LENGTHS, SMOOTHNESS, TREND, NUGGET, VALUES));
        Kernel kernel = new Kernel(
                table.get(SMOOTHNESS),
                unboxed(requireSize(table, LENGTHS, table.get(LENGTHS), points.get(0).length)),
                table.get(TREND),
                table.get(NUGGET));
        return new Surrogate.Branch(
                new OutputScale(table.get(SCALE), table.get(UNIT)),
                new Kriging(kernel, points, unboxed(requireSize(table, VALUES, table.get(VALUES), points.size()))));
    }

    private static <T> List<T> requireSize(Settings table, Parameter<?> parameter, List<T> list, int size) {
        if (list.size() != size) {
            throw table.invalid(parameter, "has a list of " + list.size() + " where the plan needs " + size);
        }
        return list;
    }

    private static List<Double> boxed(double[] numbers) {
        return Arrays.stream(numbers).boxed().toList();
    }

    private static double[] unboxed(List<Double> numbers) {
        return numbers.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
