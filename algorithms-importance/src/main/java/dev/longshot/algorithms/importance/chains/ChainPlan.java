package dev.longshot.algorithms.importance.chains;

import dev.longshot.api.InputException;
import dev.longshot.api.Parameter;
import dev.longshot.api.Settings;
import dev.longshot.toolkit.MarkovChain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * What the pilot has learned for a chain, and its form as plain data.
 *
 * @param variance the relative variance of one path, plus 1
 * @param steps the mean length of a path
 * @param fingerprint a few numbers of the model, by which a plan notices that it was made for another
 * @param doubt a reason why the mixture may miss part of the event
 */
record ChainPlan(
        LawMixture mixture,
        List<Trigger> triggers,
        double variance,
        double steps,
        List<Double> fingerprint,
        Optional<String> doubt) {
    private static final Parameter<List<Settings>> LAWS =
            Parameter.table("laws", "The laws of the mixture").list().where("not empty", laws -> !laws.isEmpty());
    private static final Parameter<Double> VARIANCE = Parameter.number(
                    "variance", "The relative variance of one path, plus 1")
            .above(0);
    private static final Parameter<Double> STEPS =
            Parameter.number("steps", "The mean length of a path").atLeast(0);
    private static final Parameter<List<Double>> FINGERPRINT =
            Parameter.number("fingerprint", "A few numbers of the model").list();
    private static final Parameter<String> DOUBT =
            Parameter.text("doubt", "The pilot's warning").optional();

    private static final Parameter<List<Settings>> TRIGGERS = Parameter.table(
                    "triggers", "The conditions that the last goals lead to")
            .list();

    // The keys of one trigger.
    private static final Parameter<List<Integer>> RISING = Parameter.integer(
                    "rising", "The places of the key that are added")
            .atLeast(0)
            .list();
    private static final Parameter<List<Integer>> FALLING = Parameter.integer(
                    "falling", "The places that are subtracted")
            .atLeast(0)
            .list();
    private static final Parameter<List<Integer>> LEAPS = Parameter.integer("leaps", "The transitions that meet it")
            .atLeast(0)
            .list();
    private static final Parameter<Double> LEVEL = Parameter.number("level", "What their sum must reach");

    // The keys of one law.
    private static final Parameter<Double> SHARE =
            Parameter.number("share", "The share of the paths that follow it").above(0);
    private static final Parameter<Integer> GOAL =
            Parameter.integer("goal", "The score that it follows").atLeast(0);
    private static final Parameter<List<Double>> CUTS = Parameter.number("cuts", "The scores between its bands")
            .list()
            .where("fewer than " + Cells.MAX_BANDS, cuts -> cuts.size() < Cells.MAX_BANDS);
    private static final Parameter<Double> PATH_LENGTH =
            Parameter.number("path-length", "The usual number of jumps").atLeast(1);
    private static final Parameter<List<Double>> EFFECTS =
            Parameter.number("effects", "Its tables, one after another").list();

    private static final double TOLERANCE = 1e-9;

    /** Returns the threshold, the horizon, the numbers of transitions and branches, and sums over the start. */
    static <S> List<Double> fingerprint(Goals<S> goals) {
        MarkovChain<S> chain = goals.chain();
        S start = chain.start();
        double[] rates = new double[chain.transitionCount()];
        double total = chain.rates(start, rates);
        double logs = IntStream.range(0, rates.length)
                .mapToDouble(i -> rates[i] > 0 ? (i + 1) * Math.log(rates[i]) : 0)
                .sum();
        return DoubleStream.of(
                        chain.threshold(),
                        chain.transitions().horizon(),
                        rates.length,
                        goals.branches(),
                        total,
                        logs,
                        chain.process().severity(start))
                .map(number -> Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, number)))
                .boxed()
                .toList();
    }

    /** Reads a plan, and refuses one that was made for another model. */
    static ChainPlan read(Settings given, Goals<?> goals) {
        Settings table = given.checked(List.of(LAWS, TRIGGERS, VARIANCE, STEPS, FINGERPRINT, DOUBT));
        List<Double> stored = table.get(FINGERPRINT);
        List<Double> found = fingerprint(goals);
        if (stored.size() != found.size()
                || IntStream.range(0, found.size())
                        .anyMatch(i -> Math.abs(found.get(i) - stored.get(i)) > TOLERANCE * Math.abs(found.get(i)))) {
            throw new InputException(
                    table.path(),
                    "were fitted to another model or threshold, and may miss routes of this one. Remove them, and the"
                            + " pilot will fit new ones.");
        }
        List<Trigger> triggers = table.get(TRIGGERS).stream()
                .map(trigger -> readTrigger(trigger, goals.chain()))
                .toList();
        List<Settings> laws = table.get(LAWS);
        double total = laws.stream().mapToDouble(law -> law.get(SHARE)).sum();
        LawMixture mixture = new LawMixture(
                laws.stream()
                        .map(law -> readLaw(law, goals.withTriggers(triggers)))
                        .toList(),
                laws.stream().map(law -> law.get(SHARE) / total).toList());
        return new ChainPlan(mixture, triggers, table.get(VARIANCE), table.get(STEPS), stored, table.find(DOUBT));
    }

    Settings write(String path) {
        List<Settings> laws = IntStream.range(0, mixture.laws().size())
                .mapToObj(i -> writeLaw(mixture.laws().get(i), path)
                        .with(SHARE, mixture.shares().get(i)))
                .toList();
        Settings table = Settings.of(path, Map.of())
                .with(VARIANCE, variance)
                .with(STEPS, steps)
                .with(FINGERPRINT, fingerprint)
                .with(
                        TRIGGERS,
                        triggers.stream()
                                .map(trigger -> writeTrigger(trigger, path))
                                .toList())
                .with(LAWS, laws);
        return doubt.map(text -> table.with(DOUBT, text)).orElse(table);
    }

    private static Settings writeTrigger(Trigger trigger, String path) {
        Map<Boolean, List<Integer>> places = trigger.signs().keySet().stream()
                .collect(Collectors.partitioningBy(place -> trigger.signs().getOrDefault(place, 0) > 0));
        return Settings.of(path, Map.of())
                .with(RISING, places.getOrDefault(true, List.of()))
                .with(FALLING, places.getOrDefault(false, List.of()))
                .with(LEVEL, trigger.level())
                .with(LEAPS, trigger.leaps());
    }

    private static <S> Trigger readTrigger(Settings given, MarkovChain<S> chain) {
        Settings trigger = given.checked(List.of(RISING, FALLING, LEVEL, LEAPS));
        SortedMap<Integer, Integer> signs = new TreeMap<>();
        trigger.get(RISING).forEach(place -> signs.put(place, 1));
        trigger.get(FALLING).forEach(place -> signs.put(place, -1));
        if (!signs.tailMap(chain.keyLength()).isEmpty()) {
            throw new InputException(trigger.path(), "names a place that the keys of this model do not have");
        }
        return new Trigger(signs, trigger.get(LEVEL), trigger.get(LEAPS));
    }

    private static Settings writeLaw(RateLaw law, String path) {
        return Settings.of(path, Map.of())
                .with(GOAL, law.goal())
                .with(CUTS, Arrays.stream(law.cuts()).boxed().toList())
                .with(PATH_LENGTH, law.pathLength())
                .with(
                        EFFECTS,
                        law.effects().stream()
                                .flatMapToDouble(Arrays::stream)
                                .boxed()
                                .toList());
    }

    private static RateLaw readLaw(Settings given, Goals<?> goals) {
        Settings law = given.checked(List.of(SHARE, GOAL, CUTS, PATH_LENGTH, EFFECTS));
        if (law.get(GOAL) >= goals.count()) {
            throw law.invalid(GOAL, "must be below " + goals.count());
        }
        double[] cuts =
                law.get(CUTS).stream().mapToDouble(Double::doubleValue).sorted().toArray();
        int transitions = goals.chain().transitionCount();
        Cells cells = new Cells(transitions, cuts.length + 1);
        double[] all =
                law.get(EFFECTS).stream().mapToDouble(Double::doubleValue).toArray();
        int size = Arrays.stream(Cells.Table.values()).mapToInt(cells::size).sum();
        if (all.length != size) {
            throw law.invalid(EFFECTS, "must have " + size + " numbers, not " + all.length);
        }
        List<double[]> effects = new ArrayList<>();
        int from = 0;
        for (Cells.Table table : Cells.Table.values()) {
            effects.add(Arrays.copyOfRange(all, from, from + cells.size(table)));
            from += cells.size(table);
        }
        return new RateLaw(law.get(GOAL), transitions, cuts, law.get(PATH_LENGTH), effects);
    }
}
