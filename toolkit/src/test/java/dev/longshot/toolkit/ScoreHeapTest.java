package dev.longshot.toolkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ScoreHeapTest {
    @Property(seed = "1", tries = 200)
    void givesBackTheSlotsUpToAScoreAndThenTheRestInOrder(
            @ForAll List<@IntRange(min = -9, max = 9) Integer> scores, @ForAll @IntRange(min = -10, max = 9) int cut) {
        ScoreHeap heap = new ScoreHeap(scores.size());
        for (int slot = 0; slot < scores.size(); slot++) {
            heap.add(slot, scores.get(slot));
        }
        int[] removed = new int[scores.size()];
        int count = heap.removeUpTo(cut, removed, 0);
        assertThat(Arrays.copyOf(removed, count))
                .containsExactlyInAnyOrder(IntStream.range(0, scores.size())
                        .filter(slot -> scores.get(slot) <= cut)
                        .toArray());
        List<Integer> rest =
                Stream.generate(heap::removeLowest).limit(scores.size() - count).toList();
        assertThat(rest).doesNotHaveDuplicates().allMatch(slot -> scores.get(slot) > cut);
        assertThat(rest.stream().map(scores::get).toList()).isSorted();
    }
}
