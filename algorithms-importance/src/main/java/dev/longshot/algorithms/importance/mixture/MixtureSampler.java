package dev.longshot.algorithms.importance.mixture;

import dev.longshot.algorithms.importance.numerics.ScrambledSobol;
import dev.longshot.algorithms.importance.numerics.StandardNormal;
import dev.longshot.api.Noise;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Draws points from a mixture, independently or from scrambled Sobol points. Each point has the mixture's law. */
public final class MixtureSampler {
    /** The first Sobol coordinate picks the component, and the next ones go to this many of its axes. */
    private static final int EVEN_AXES = 3;

    /** A scrambling takes memory in proportion to its points, so more points than this get several. */
    private static final int MAX_BLOCK = 1 << 16;

    private final Mixture mixture;
    private final int dimension;
    private final Noise noise;

    public MixtureSampler(Mixture mixture, int dimension, Noise noise) {
        this.mixture = mixture;
        this.dimension = dimension;
        this.noise = noise;
    }

    /** Shows the consumer this many independent points. Each overwrites the one before. */
    public void drawIndependently(int count, Consumer<double[]> consumer) {
        show(count, independentPoints(), consumer);
    }

    /** Does the same with points that are spread evenly, so that only whole sets of them are independent. */
    public void drawEvenly(int count, Consumer<double[]> consumer) {
        show(count, evenPoints(count), consumer);
    }

    /** Returns a source of the points of {@link #drawIndependently}. */
    public Supplier<double[]> independentPoints() {
        double[] point = new double[dimension];
        return () -> {
            noise.gaussians(point, 0, dimension);
            mixture.componentAt(noise.uniform()).transform(point, axis -> noise.uniform());
            return point;
        };
    }

    /** Returns a source of the points of {@link #drawEvenly}. */
    public Supplier<double[]> evenPoints(int count) {
        return new Supplier<>() {
            private final double[] point = new double[dimension];
            private @Nullable ScrambledSobol sobol;
            private int drawn;

            @Override
            public double[] get() {
                if (sobol == null || drawn % MAX_BLOCK == 0) {
                    sobol = new ScrambledSobol(Math.min(count - drawn, MAX_BLOCK), noise);
                }
                draw(sobol, drawn++ % MAX_BLOCK, point);
                return point;
            }
        };
    }

    private static void show(int count, Supplier<double[]> points, Consumer<double[]> consumer) {
        for (int i = 0; i < count; i++) {
            consumer.accept(points.get());
        }
    }

    private void draw(ScrambledSobol sobol, int index, double[] point) {
        int evenCoordinates = Math.min(dimension, ScrambledSobol.DIMENSIONS - 1 - EVEN_AXES);
        for (int i = 0; i < evenCoordinates; i++) {
            point[i] = StandardNormal.quantile(sobol.coordinate(index, 1 + EVEN_AXES + i));
        }
        noise.gaussians(point, evenCoordinates, dimension);
        mixture.componentAt(sobol.coordinate(index, 0))
                .transform(point, axis -> axis < EVEN_AXES ? sobol.coordinate(index, 1 + axis) : noise.uniform());
    }
}
