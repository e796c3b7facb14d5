package dev.longshot.algorithms.exploration.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class KeyTableTest {
    private static final double[] NUMBERS = {0, 1, -1, 63, 64, -4097, 2e9, -3e9, 0.1, 1e300, -1e-300};

    @Test
    void equalKeysGetOneNumberAndComeBackWhole() {
        SplittableRandom random = new SplittableRandom(1);
        KeyTable table = new KeyTable(new double[] {0, 1, 0.1, 64});
        Map<String, Integer> numbers = new HashMap<>();
        for (int i = 0; i < 50_000; i++) {
            double[] key = random.ints(4, 0, NUMBERS.length)
                    .mapToDouble(pick -> NUMBERS[pick])
                    .toArray();
            boolean hasEnded = random.nextBoolean();
            numbers.putIfAbsent(Arrays.toString(key) + hasEnded, numbers.size());

            int number = table.numberOf(key, hasEnded);

            assertThat(number).isEqualTo(numbers.get(Arrays.toString(key) + hasEnded));
            assertThat(table.keyOf(number)).containsExactly(key);
        }
    }
}
