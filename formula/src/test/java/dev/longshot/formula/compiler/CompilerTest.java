package dev.longshot.formula.compiler;

import static org.assertj.core.api.Assertions.assertThat;

import dev.longshot.formula.RandomFormulas;
import dev.longshot.formula.RandomFormulas.Generated;
import dev.longshot.formula.StaticModelBuilder;
import dev.longshot.formula.SteppedModel;
import dev.longshot.formula.language.Scope;
import dev.longshot.formula.term.FormulaSource;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class CompilerTest {
    @Property(tries = 1000, seed = "1")
    void agreesWithPlainEvaluation(@ForAll long seed, @ForAll @IntRange(min = 1, max = 8) int depth) {
        RandomFormulas formulas = new RandomFormulas(seed);
        Generated formula = formulas.number(depth, false);
        formulas.definitions.put("value", formula.text());

        double value = SteppedModel.parse("x > 0", formulas.definitions)
                .stepWith(formulas.inputs)
                .observe("value");

        assertThat((Object) value).as(formulas.definitions.toString()).isEqualTo(formula.value());
    }

    @Test
    void compilesASumOfFortyThousandDifferentTerms() {
        String sum = IntStream.rangeClosed(1, 40_000).mapToObj(i -> i + " * x").collect(Collectors.joining(" + "));

        assertThat(SteppedModel.parse("x > 0", Map.of("value", sum))
                        .stepWith(2, 0, 0, 0, 0)
                        .observe("value"))
                .isEqualTo(40_000.0 * 40_001);
    }

    @Test
    void worksOnLongVectors() {
        StaticModelBuilder builder = new StaticModelBuilder("model");
        Scope scope = new Scope();
        scope.declareIfAbsent("z", builder.input("z", SteppedModel.NORMAL, 50_000, null));
        builder.event(scope.condition(new FormulaSource("model.event", "sum((z - mean(z))^2) + z[50000] >= 0")));
        SteppedModel model = new SteppedModel(builder.build());

        model.stepWith(IntStream.range(0, 50_000).mapToDouble(i -> i % 2 * 2).toArray());

        assertThat(model.severity()).isEqualTo(50_002);
    }
}
