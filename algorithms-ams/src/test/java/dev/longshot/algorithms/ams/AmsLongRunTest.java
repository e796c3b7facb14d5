package dev.longshot.algorithms.ams;

import dev.longshot.fixtures.runs.LongRunBias;
import org.junit.jupiter.api.Test;

class AmsLongRunTest {
    @Test
    void bothMeasuresOfAChainHaveNoBias() {
        LongRunBias.assertNoneOnChain("ams", 9);
    }

    @Test
    void bothMeasuresOfAProcessThatListsNothingHaveNoBias() {
        LongRunBias.assertNoneOnWalk("ams", 10);
    }
}
