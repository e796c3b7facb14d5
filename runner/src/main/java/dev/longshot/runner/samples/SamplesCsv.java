package dev.longshot.runner.samples;

import dev.longshot.runner.format.Numbers;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Writes sample paths as CSV, one row for each state. */
public final class SamplesCsv {
    private static final Set<String> OWN_COLUMNS = Set.of("sample", "weight", "step", "severity", "tilted", "draws");

    private SamplesCsv() {}

    public static String of(List<String> observables, List<Sample> samples) {
        StringBuilder csv = new StringBuilder("sample,weight,step,severity");
        observables.forEach(name -> csv.append(',').append(text(OWN_COLUMNS.contains(name) ? "model." + name : name)));
        csv.append(",tilted,draws\n");
        int number = 0;
        for (Sample sample : samples) {
            number++;
            for (Sample.Moment moment : sample.moments()) {
                csv.append(number)
                        .append(',')
                        .append(sample.weight())
                        .append(',')
                        .append(moment.step());
                csv.append(',').append(Numbers.exact(moment.severity()));
                moment.observables().forEach(value -> csv.append(',').append(Numbers.exact(value)));
                // The brackets keep a spreadsheet from reading a leading minus as a formula.
                csv.append(moment.isTilted() ? ",1," : ",0,")
                        .append(moment.draws().stream()
                                .map(Numbers::exact)
                                .collect(Collectors.joining(" ", "[", "]\n")));
            }
        }
        return csv.toString();
    }

    /** Quotes a name, and defuses one that a spreadsheet would run. */
    private static String text(String name) {
        String defused = name.matches("(?s)\\s*[-=+@].*") ? "'" + name : name;
        return defused.matches("[\\w\\[\\].-]+") ? defused : '"' + defused.replace("\"", "\"\"") + '"';
    }
}
