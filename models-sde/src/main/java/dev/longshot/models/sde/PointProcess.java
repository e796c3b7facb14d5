package dev.longshot.models.sde;

import dev.longshot.api.StochasticProcess;
import java.util.List;

/** A process whose state, severity and only observable are one number. */
interface PointProcess extends StochasticProcess<Point> {
    @Override
    default Point newState() {
        return new Point();
    }

    @Override
    default void copy(Point from, Point to) {
        to.x = from.x;
    }

    @Override
    default double severity(Point state) {
        return state.x;
    }

    @Override
    default List<String> observables() {
        return List.of("x");
    }

    @Override
    default double observe(Point state, int index) {
        return state.x;
    }
}
