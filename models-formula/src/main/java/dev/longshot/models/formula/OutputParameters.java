package dev.longshot.models.formula;

import dev.longshot.api.Parameter;
import dev.longshot.api.Settings;
import dev.longshot.formula.OutputFunction.OnFailure;
import java.util.List;

/** The parameters of the models whose outputs are computed outside Longshot. */
final class OutputParameters {
    static final Parameter<List<String>> OUTPUTS = Parameter.text(
                    "outputs", "Names for the numbers that each call gives")
            .list()
            .where("at least one", names -> !names.isEmpty())
            .orElse(List.of("score"));
    static final Parameter<Integer> RETRIES = Parameter.integer(
                    "retries",
                    "How often a costly call is tried again after a crash, a timeout or a reply that is no number")
            .atLeast(0)
            .atMost(100)
            .orElse(0);
    static final Parameter<OnFailure> ON_FAILURE = Parameter.choice(
                    "on-failure",
                    "Whether a costly call that fails on every try stops the run, or counts as the event or as safe",
                    OnFailure.class)
            .orElse(OnFailure.STOP);

    private OutputParameters() {}

    /** Returns a journal's settings with the changes that it allows: other retries, and a rule for failures if none was counted. */
    static Settings withNewRulesForFailures(Settings recorded, Settings given) {
        boolean hasCountedNoFailure = recorded.get(ON_FAILURE) == OnFailure.STOP;
        return recorded.with(RETRIES, given.get(RETRIES))
                .with(ON_FAILURE, (hasCountedNoFailure ? given : recorded).get(ON_FAILURE));
    }
}
