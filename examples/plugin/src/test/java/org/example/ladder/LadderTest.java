package org.example.ladder;

import dev.longshot.testkit.Contracts;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LadderTest {
    @Test
    void isUnbiasedEvenWithFewParticles() {
        Contracts.assertEstimator(new Ladder(), Map.of("particles", 5));
    }
}
