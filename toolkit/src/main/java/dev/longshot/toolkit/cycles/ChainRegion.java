package dev.longshot.toolkit.cycles;

import dev.longshot.api.Settings;
import java.util.Optional;

/**
 * The usual states of a chain that returns to no single one often enough. Every visit begins a cycle, as in Kac's formula.
 * So each jump lies within an excursion, and importance sampling can give a rare one its due.
 *
 * @param centre one of these states
 */
record ChainRegion<S>(TypicalRegion<S> region, RegenerationState<S> centre) implements RecurrentSet<S> {
    @Override
    public boolean contains(S state) {
        return region.contains(state);
    }

    @Override
    public boolean isLeftAt(S state) {
        return true;
    }

    @Override
    public Optional<S> stateOfChain() {
        return centre.stateOfChain();
    }

    @Override
    public Settings writeTo(Settings table) {
        return centre.writeTo(region.writeTo(table));
    }
}
