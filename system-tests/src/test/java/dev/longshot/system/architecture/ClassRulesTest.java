package dev.longshot.system.architecture;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.ArchRule;
import com.tngtech.archunit.lang.syntax.elements.ClassesShould;
import dev.longshot.fixtures.JarBuilder;
import java.nio.file.Path;
import java.util.AbstractCollection;
import java.util.AbstractMap;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What classes may depend on and hold. Each rule comes with a class that breaks it, to show that it can fail. */
class ClassRulesTest {
    private static final String API = "dev.longshot.api..";
    private static final String MODELS = "dev.longshot.models..";
    private static final String ALGORITHMS = "dev.longshot.algorithms..";
    private static final String TOOLKIT = "dev.longshot.toolkit..";
    private static final String FORMULA = "dev.longshot.formula..";
    private static final String RUNNER = "dev.longshot.runner..";
    private static final String TESTKIT = "dev.longshot.testkit..";

    /** Commons RNG may change these classes in any release, and an embedding program may bring another release. */
    private static final String RNG_INTERNALS = "org.apache.commons.rng.core";

    private static final DescribedPredicate<JavaClass> MUTABLE = resideInAPackage("java.util.concurrent..")
            .or(assignableTo(ThreadLocal.class))
            .or(assignableTo(Appendable.class))
            .or(assignableTo(AbstractCollection.class))
            .or(assignableTo(AbstractMap.class));

    /** The one exception: a lock on a file belongs to the whole process, so the list of locked files must too. */
    private static final DescribedPredicate<JavaField> NOT_LOCKS = DescribedPredicate.describe(
            "are not the locked files",
            field -> !field.getFullName().equals("dev.longshot.runner.engine.LockedFiles.LOCKED"));

    private static final DescribedPredicate<JavaAccess<?>> MATH_RANDOM = DescribedPredicate.describe(
            "Math.random",
            access -> access.getTarget().getFullName().matches("java\\.lang\\.(Strict)?Math\\.random\\(\\)"));

    /** A rule, and the package and body of a class that breaks it. */
    record Rule(ArchRule rule, String offendingPackage, String offence) {
        @Override
        public String toString() {
            return rule.getDescription();
        }

        String offender() {
            return "Offender" + Integer.toHexString(offence.hashCode());
        }
    }

    private static JavaClasses product;
    private static JavaClasses offenders;

    static Stream<Rule> rules() {
        return Stream.of(
                new Rule(
                        classes()
                                .that()
                                .resideInAPackage(API)
                                .should()
                                .onlyDependOnClassesThat()
                                .resideInAnyPackage(API, "java..", "org.jspecify.."),
                        "api",
                        "dev.longshot.runner.Neighbour runner;"),
                new Rule(
                        slices().matching("dev.longshot.[models|algorithms].(*)..")
                                .should()
                                .notDependOnEachOther(),
                        "models.one",
                        "dev.longshot.models.other.Neighbour model;"),
                new Rule(
                        noneIn(MODELS, ALGORITHMS, TOOLKIT, FORMULA)
                                .dependOnClassesThat()
                                .resideInAnyPackage(RUNNER, TESTKIT),
                        "algorithms.one",
                        "dev.longshot.runner.Neighbour privilege;"),
                new Rule(
                        noneIn(MODELS, FORMULA, RUNNER, TESTKIT)
                                .dependOnClassesThat()
                                .resideInAPackage(TOOLKIT),
                        "models.one",
                        "dev.longshot.toolkit.Neighbour machinery;"),
                new Rule(
                        noneIn(RUNNER, TESTKIT, TOOLKIT, FORMULA)
                                .dependOnClassesThat(resideInAnyPackage(MODELS, ALGORITHMS)),
                        "runner",
                        "dev.longshot.models.other.Neighbour plugin;"),
                new Rule(
                        noneIn(ALGORITHMS, TOOLKIT, RUNNER, TESTKIT)
                                .dependOnClassesThat()
                                .resideInAPackage(FORMULA),
                        "algorithms.one",
                        "dev.longshot.formula.Neighbour language;"),
                new Rule(
                        noneIn(FORMULA)
                                .dependOnClassesThat()
                                .haveNameMatching("dev\\.longshot\\.api\\.(Settings|Parameter)"),
                        "formula",
                        "dev.longshot.api.Settings settings;"),
                new Rule(fields().that().areStatic().should().beFinal(), "runner", "static int count;"),
                new Rule(
                        fields().that(NOT_LOCKS).and().areStatic().should().notHaveRawType(MUTABLE),
                        "runner",
                        "static final java.util.concurrent.atomic.AtomicInteger COUNT = null;"),
                new Rule(
                        noClasses().should().accessTargetWhere(MATH_RANDOM),
                        "models.one",
                        "double draw = Math.random();"),
                new Rule(
                        noneButNoise().dependOnClassesThat(assignableTo(RandomGenerator.class)),
                        "models.one",
                        "Object generator = new java.util.Random(1);"),
                new Rule(
                        noClasses().should().dependOnClassesThat().resideInAPackage(RNG_INTERNALS + ".."),
                        "runner",
                        RNG_INTERNALS + ".Neighbour generator;"),
                new Rule(
                        noClasses().that().resideOutsideOfPackage(RUNNER).should(ACCESS_STANDARD_STREAMS),
                        "algorithms.one",
                        "void say() { System.out.println(); }"),
                new Rule(noClasses().should().resideInAnyPackage("..util..", "..impl.."), "runner.util", ""));
    }

    private static ClassesShould noneIn(String... packages) {
        return noClasses().that().resideInAnyPackage(packages).should();
    }

    /** Noise offers a generator, which has no chance of its own. */
    private static ClassesShould noneButNoise() {
        return noClasses()
                .that()
                .haveNameNotMatching("dev\\.longshot\\.api\\.Noise(Random)?")
                .should();
    }

    @BeforeAll
    static void importClasses(@TempDir Path scratch) {
        product = new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("dev.longshot");
        JarBuilder builder = new JarBuilder(scratch, JarBuilder.API);
        Stream.of("runner", "toolkit", "formula", "models.other")
                .forEach(name -> builder.source("package dev.longshot." + name + "; public class Neighbour {}"));
        builder.source("package " + RNG_INTERNALS + "; public class Neighbour {}");
        rules().forEach(rule -> builder.source("package dev.longshot.%s; class %s { %s }"
                .formatted(rule.offendingPackage(), rule.offender(), rule.offence())));
        offenders = new ClassFileImporter().importPath(builder.classes());
    }

    @ParameterizedTest
    @MethodSource("rules")
    void theProductKeeps(Rule rule) {
        rule.rule().check(product);
    }

    @ParameterizedTest
    @MethodSource("rules")
    void anOffenderBreaks(Rule rule) {
        assertThat(rule.rule().evaluate(offenders).getFailureReport().toString())
                .contains(rule.offender());
    }
}
