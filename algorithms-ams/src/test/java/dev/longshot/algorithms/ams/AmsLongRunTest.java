package dev.longshot.algorithms.ams;

import dev.longshot.fixtures.runs.LongRunBias;
import org.junit.jupiter.api.Test;

class AmsLongRunTest {
    @Test
    void bothMeasuresOfAChainHaveNoBias() {
        LongRunBias.assertNoneOnChain("ams", 6);
    }

    @Test
    void bothMeasuresOfAProcessThatListsNothingHaveNoBias() {
        LongRunBias.assertNoneOnWalk("ams", 6);
    }
}
