package dev.longshot.algorithms.importance.planning;

import dev.longshot.algorithms.importance.mixture.AxisLaw;
import dev.longshot.algorithms.importance.mixture.CellLaw;
import dev.longshot.algorithms.importance.mixture.Component;
import dev.longshot.algorithms.importance.mixture.Mixture;
import dev.longshot.algorithms.importance.mixture.Shell;
import dev.longshot.algorithms.importance.numerics.SparseVector;
import dev.longshot.algorithms.importance.numerics.Vectors;
import dev.longshot.api.InputException;
import dev.longshot.api.Parameter;
import dev.longshot.api.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The components and the vectors of a {@link PlanTable}, for points of one dimension. */
final class ComponentTable {
    static final Settings EMPTY = Settings.of("", Map.of());

    /** Axes are orthonormal if their products are right to within this. */
    private static final double ROUNDING = 1e-9;

    private static final Parameter<Double> SHARE =
            Parameter.number("share", "The component's part of the samples").above(0);
    private static final Parameter<Double> SPREAD = Parameter.number(
                    "spread", "The standard deviation outside the axes")
            .atLeast(1);
    private static final Parameter<List<Settings>> AXES =
            Parameter.table("axes", "Orthonormal directions, each with its law").list();

    private static final Parameter<List<Integer>> COORDINATES = Parameter.integer(
                    "coordinates", "Where the vector is not 0, counted from 0")
            .atLeast(0)
            .list()
            .where("in increasing order", ComponentTable::increase);
    private static final Parameter<List<Double>> VALUES =
            Parameter.number("values", "The vector's entry at each coordinate").list();

    private static final Parameter<List<Double>> NORMAL = Parameter.number("normal", "A normal law")
            .list()
            .where("a mean and a standard deviation above 0", pair -> pair.size() == 2 && pair.get(1) > 0)
            .optional();
    private static final Parameter<List<Double>> TAIL = Parameter.number("tail", "A tail with a soft edge")
            .list()
            .where("a bound and a correlation between -1 and 1", pair -> pair.size() == 2 && Math.abs(pair.get(1)) < 1)
            .optional();
    private static final Parameter<List<Double>> LAPLACE = Parameter.number(
                    "laplace", "An exponential law on each side of an edge")
            .list()
            .where(
                    "an edge, and rates above 0 below it and above it",
                    law -> law.size() == 3 && law.get(1) > 0 && law.get(2) > 0)
            .optional();
    private static final Parameter<Settings> SHEAR = Parameter.table(
                    "shear", "A combination of the earlier axes, which the law reads too")
            .optional();
    private static final Parameter<List<Double>> CUTS = Parameter.number("cuts", "The ends of cells")
            .list()
            .where("in increasing order", ComponentTable::increase)
            .optional();
    private static final Parameter<List<Double>> CELLS = Parameter.number("cells", "The probability of each cell")
            .above(0)
            .list()
            .optional();

    private static final Parameter<Settings> SHELL = Parameter.table(
                    "shell", "A law near the surface of a ball, in place of axes")
            .optional();
    private static final Parameter<List<Settings>> DIRECTIONS = Parameter.table(
                    "directions", "The orthonormal directions that the ball spans")
            .list()
            .where("at least two", list -> list.size() > 1);
    private static final Parameter<Double> OFFSET = Parameter.number(
                    "offset", "How far its centre lies behind the origin, along the first direction")
            .atLeast(0);
    private static final Parameter<Double> CONCENTRATION = Parameter.number(
                    "concentration", "How much the first direction is favoured")
            .atLeast(0)
            .below(1);

    private final int dimension;

    ComponentTable(int dimension) {
        this.dimension = dimension;
    }

    static Settings write(Mixture.Part part) {
        Settings table = EMPTY.with(SHARE, part.share())
                .with(SPREAD, part.component().spread())
                .with(
                        AXES,
                        part.component().axes().stream()
                                .map(ComponentTable::write)
                                .toList());
        return part.component()
                .shell()
                .map(shell -> table.with(SHELL, write(shell)))
                .orElse(table);
    }

    private static Settings write(Shell shell) {
        return EMPTY.with(
                        DIRECTIONS,
                        shell.axes().stream().map(ComponentTable::write).toList())
                .with(OFFSET, shell.offset())
                .with(CONCENTRATION, shell.concentration())
                .with(LAPLACE, numbersOf(shell.logDistance()));
    }

    private static List<Double> numbersOf(AxisLaw.Laplace law) {
        return List.of(law.edge(), law.rateBelow(), law.rateAbove());
    }

    static Settings write(SparseVector vector) {
        return EMPTY.with(
                        COORDINATES,
                        IntStream.range(0, vector.size())
                                .mapToObj(vector::indexAt)
                                .toList())
                .with(
                        VALUES,
                        IntStream.range(0, vector.size())
                                .mapToObj(vector::valueAt)
                                .toList());
    }

    private static Settings write(Component.Axis axis) {
        Settings table = axis.shear().size() == 0
                ? write(axis.direction())
                : write(axis.direction()).with(SHEAR, write(axis.shear()));
        if (axis.law() instanceof AxisLaw.Gaussian normal) {
            return table.with(NORMAL, List.of(normal.mean(), normal.sd()));
        } else if (axis.law() instanceof AxisLaw.SoftTail tail) {
            return table.with(TAIL, List.of(tail.bound(), tail.correlation()));
        } else if (axis.law() instanceof AxisLaw.Laplace laplace) {
            return table.with(LAPLACE, numbersOf(laplace));
        }
        CellLaw cells = (CellLaw) axis.law();
        return table.with(CUTS, Arrays.stream(cells.cuts()).boxed().toList())
                .with(CELLS, Arrays.stream(cells.probabilities()).boxed().toList());
    }

    Mixture.Part readPart(Settings table) {
        List<Component.Axis> axes = table.get(AXES).stream().map(this::readAxis).toList();
        if (table.find(SHELL).isPresent() && (!axes.isEmpty() || table.get(SPREAD) != 1)) {
            throw table.invalid(SHELL, "needs a spread of 1 and no axes");
        }
        return new Mixture.Part(
                table.get(SHARE),
                new Component(axes, table.get(SPREAD), table.find(SHELL).map(this::readShell)));
    }

    private Shell readShell(Settings shell) {
        return new Shell(
                shell.get(DIRECTIONS).stream().map(this::readVector).toList(),
                shell.get(OFFSET),
                shell.get(CONCENTRATION),
                laplaceOf(shell.get(LAPLACE)));
    }

    private static AxisLaw.Laplace laplaceOf(List<Double> numbers) {
        return new AxisLaw.Laplace(numbers.get(0), numbers.get(1), numbers.get(2));
    }

    private Component.Axis readAxis(Settings axis) {
        return axis.find(SHEAR)
                .map(shear -> new Component.Axis(readVector(axis), readLaw(axis), readVector(shear)))
                .orElseGet(() -> new Component.Axis(readVector(axis), readLaw(axis)));
    }

    SparseVector readVector(Settings table) {
        int[] coordinates =
                table.get(COORDINATES).stream().mapToInt(Integer::intValue).toArray();
        double[] values = toArray(table.get(VALUES));
        if (coordinates.length > 0 && coordinates[coordinates.length - 1] >= dimension) {
            throw table.invalid(COORDINATES, "must be below the number of draws, " + dimension);
        } else if (values.length != coordinates.length) {
            throw table.invalid(VALUES, "must have one entry for each of the coordinates");
        }
        return new SparseVector(coordinates, values);
    }

    /** Refuses a component that has unknown keys, or axes that are not orthonormal. */
    void check(Settings table) {
        table.checked(List.of(SHARE, SPREAD, AXES, SHELL));
        List<SparseVector> earlier = new ArrayList<>();
        for (Settings axis : table.get(AXES)) {
            SparseVector direction = readDirection(
                    axis.checked(List.of(COORDINATES, VALUES, SHEAR, NORMAL, TAIL, LAPLACE, CUTS, CELLS)), earlier);
            axis.find(SHEAR).ifPresent(shear -> checkShear(shear, earlier));
            earlier.add(direction);
        }
        if (table.find(SHELL).isPresent()) {
            Settings shell = table.get(SHELL).checked(List.of(DIRECTIONS, OFFSET, CONCENTRATION, LAPLACE));
            shell.get(DIRECTIONS)
                    .forEach(axis -> earlier.add(readDirection(axis.checked(List.of(COORDINATES, VALUES)), earlier)));
        }
    }

    private SparseVector readDirection(Settings axis, List<SparseVector> earlier) {
        SparseVector direction = readVector(axis);
        if (Math.abs(direction.norm() - 1) > ROUNDING
                || earlier.stream().anyMatch(other -> Math.abs(direction.dot(other)) > ROUNDING)) {
            throw axis.invalid(VALUES, "must have a length of 1, and be orthogonal to the component's other axes");
        }
        return direction;
    }

    private void checkShear(Settings table, List<SparseVector> earlier) {
        SparseVector shear = readVector(table.checked(List.of(COORDINATES, VALUES)));
        double[] rest = shear.toArray(dimension);
        earlier.forEach(axis -> axis.addTo(rest, -axis.dot(shear)));
        if (Vectors.norm(rest) > ROUNDING * (1 + shear.norm())) {
            throw table.invalid(VALUES, "must be a combination of the component's earlier axes");
        }
    }

    private static AxisLaw readLaw(Settings axis) {
        if (Stream.of(NORMAL, TAIL, LAPLACE, CUTS)
                        .filter(law -> axis.asMap().containsKey(law.name()))
                        .count()
                != 1) {
            throw new InputException(axis.path(), "needs just one of the keys normal, tail, laplace and cuts");
        }
        return axis.find(NORMAL)
                .<AxisLaw>map(pair -> new AxisLaw.Gaussian(pair.get(0), pair.get(1)))
                .or(() -> axis.find(TAIL).map(pair -> new AxisLaw.SoftTail(pair.get(0), pair.get(1))))
                .or(() -> axis.find(LAPLACE).map(ComponentTable::laplaceOf))
                .orElseGet(() -> readCells(axis));
    }

    private static CellLaw readCells(Settings axis) {
        double[] cuts = toArray(axis.get(CUTS));
        double[] cells = toArray(axis.get(CELLS));
        if (cuts.length == 0 || cells.length != cuts.length + 1) {
            throw axis.invalid(CELLS, "must have one entry more than the cuts, and at least two");
        }
        return new CellLaw(cuts, cells);
    }

    private static double[] toArray(List<Double> numbers) {
        return numbers.stream().mapToDouble(Double::doubleValue).toArray();
    }

    private static boolean increase(List<? extends Number> numbers) {
        return IntStream.range(1, numbers.size())
                .allMatch(i -> numbers.get(i).doubleValue() > numbers.get(i - 1).doubleValue());
    }
}
