package dev.longshot.models.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TrailTest {
    private static long walks(Trail trail, int steps) {
        long walks = steps == 0 ? 1 : 0;
        for (int direction = 0; steps > 0 && direction < Trail.DIRECTIONS; direction++) {
            Trail longer = new Trail();
            trail.copyTo(longer);
            walks += longer.extend(direction) ? walks(longer, steps - 1) : 0;
        }
        return walks;
    }

    /** The count is that of OEIS A001411. */
    @Test
    void allowsExactlyTheSelfAvoidingWalks() {
        assertThat(walks(new Trail(), 12)).isEqualTo(324_932);
    }

    @Test
    void remembersALongTrailThroughACopy() {
        Trail trail = new Trail();
        IntStream.range(0, 401).forEach(step -> trail.extend(step < 200 ? 0 : step == 200 ? 2 : 1));
        Trail copy = new Trail();
        trail.copyTo(copy);
        assertThat(copy.length()).isEqualTo(401);
        assertThat(copy.extend(3)).as("the step south, onto the origin").isFalse();
    }
}
