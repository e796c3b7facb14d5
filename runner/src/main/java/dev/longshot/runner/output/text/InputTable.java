package dev.longshot.runner.output.text;

import dev.longshot.api.NamedInputs;
import dev.longshot.runner.config.format.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** Shows the laws of a model's inputs, so that a user can hold them against those of another tool. */
public final class InputTable {
    private static final int MAX_ROWS = 200;
    private static final int DIGITS = 5;

    private InputTable() {}

    /** Returns the table and the model's notes, each followed by an empty line; nothing if the model has neither. */
    public static String of(NamedInputs<?> inputs) {
        List<NamedInputs.Law> laws = inputs.laws(MAX_ROWS + 1);
        StringBuilder text = new StringBuilder();
        if (!laws.isEmpty()) {
            Columns table =
                    new Columns().row("input", "mean", "sd", "1e-9", "0.001", "0.5", "0.999", "1 - 1e-9", "law");
            laws.stream().limit(MAX_ROWS).forEach(law -> table.row(row(law)));
            text.append("The inputs as they were understood, with their quantiles:\n")
                    .append(table)
                    .append(laws.size() > MAX_ROWS ? "  and more\n\n" : "\n");
        }
        inputs.inputNotes().forEach(note -> text.append("Note: ").append(note).append("\n\n"));
        return text.toString();
    }

    private static List<String> row(NamedInputs.Law law) {
        NormalDistribution gaussian = NormalDistribution.of(0, 1);
        double far = gaussian.inverseSurvivalProbability(1e-9);
        double near = gaussian.inverseSurvivalProbability(1e-3);
        // Quadrature leaves a mean of 0 with an error in its last digits.
        double mean = Math.abs(law.mean())
                        < 1e-9 * (law.valueAt().applyAsDouble(1) - law.valueAt().applyAsDouble(-1))
                ? 0
                : law.mean();
        List<String> cells = new ArrayList<>(List.of(law.name()));
        DoubleStream.concat(
                        DoubleStream.of(mean, law.sd()),
                        DoubleStream.of(-far, -near, 0, near, far).map(law.valueAt()))
                .forEach(value -> cells.add(Double.isNaN(value) ? "none" : Numbers.rounded(value, DIGITS)));
        cells.add(law.description());
        return cells;
    }
}
