package dev.longshot.models.sde;

import com.google.auto.service.AutoService;
import dev.longshot.api.ConditionalSampling;
import dev.longshot.api.Model;
import dev.longshot.api.ModelProvider;
import dev.longshot.api.Noise;
import dev.longshot.api.Parameter;
import dev.longshot.api.Settings;
import java.util.List;

/** The model {@code exponential-tail}, the ideal case of Bréhier, Goudenège and Tudela. */
@AutoService(ModelProvider.class)
public final class ExponentialTailProvider implements ModelProvider {
    private static final Parameter<Double> THRESHOLD = Parameter.number("threshold", "The value to reach");

    @Override
    public String name() {
        return "exponential-tail";
    }

    @Override
    public String summary() {
        return "A unit exponential exceeds the threshold; it can be sampled exactly above any level";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(THRESHOLD);
    }

    @Override
    public Model<?> create(Settings settings) {
        return Model.of(new Exponential(), settings.get(THRESHOLD));
    }

    private static final class Exponential implements Outcome, ConditionalSampling<Point> {
        @Override
        public double draw(Noise noise) {
            return noise.exponential();
        }

        @Override
        public void sampleAbove(Point state, double level, Noise noise) {
            state.x = Math.max(Math.nextUp(level), Math.max(0, level) + noise.exponential());
        }
    }
}
