package dev.longshot.system.models;

import static dev.longshot.system.models.Runs.assertFinds;
import static dev.longshot.system.models.Runs.model;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GraphsTest {
    /** Five vertices have 7 triangles or more only if at most one of their ten edges is missing. */
    @Test
    void trianglesMatchACount() {
        double truth = Math.pow(0.7, 10) + 10 * Math.pow(0.7, 9) * 0.3;
        assertFinds(
                truth,
                model("triangles", "vertices = 5; edge-probability = 0.7; threshold = 7")
                        .algorithm("crude"),
                0.005);
    }

    /** The counts are those of OEIS A001411. */
    @ParameterizedTest
    @CsvSource({"4, 100, crude, 0.003", "20, 897697164, ams, 0.015"})
    void walksMatchTheirEnumeration(int length, double count, String algorithm, double precision) {
        assertFinds(
                count / Math.pow(4, length),
                model("self-avoiding-walk", "threshold = " + length).algorithm(algorithm),
                precision);
    }
}
