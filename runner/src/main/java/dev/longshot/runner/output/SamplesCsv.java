package dev.longshot.runner.output;

import dev.longshot.runner.config.format.Numbers;
import dev.longshot.runner.run.samples.SamplePath;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Writes sample paths as CSV, one row for each state. */
final class SamplesCsv {
    private static final Set<String> OWN_COLUMNS = Set.of("sample", "weight", "step", "severity", "tilted", "draws");

    private SamplesCsv() {}

    static String of(List<String> observables, List<SamplePath> samples) {
        StringBuilder csv = new StringBuilder("sample,weight,step,severity");
        observables.forEach(
                name -> csv.append(',').append(Csv.text(OWN_COLUMNS.contains(name) ? "model." + name : name)));
        csv.append(",tilted,draws\n");
        int number = 0;
        for (SamplePath sample : samples) {
            number++;
            for (SamplePath.Point point : sample.points()) {
                csv.append(number)
                        .append(',')
                        .append(sample.weight())
                        .append(',')
                        .append(point.step());
                csv.append(',').append(Numbers.exact(point.severity()));
                point.observables().forEach(value -> csv.append(',').append(Numbers.exact(value)));
                // The brackets keep a spreadsheet from reading a leading minus as a formula.
                csv.append(point.isTilted() ? ",1," : ",0,")
                        .append(point.draws().stream()
                                .map(Numbers::exact)
                                .collect(Collectors.joining(" ", "[", "]\n")));
            }
        }
        return csv.toString();
    }
}
