package dev.longshot.runner.cli;

import dev.longshot.runner.config.format.Toml;
import dev.longshot.runner.plugins.Catalog;
import dev.longshot.runner.statistics.Estimate;
import java.text.DecimalFormatSymbols;
import java.util.Locale;

/** Initialises on another core what nearly every command needs, while the main thread reads the arguments. */
final class WarmUp extends Thread {
    private WarmUp() {
        super("longshot-warm-up");
        setDaemon(true);
        // Whatever fails here fails the command too, which reports that.
        setUncaughtExceptionHandler((thread, failure) -> {});
    }

    static void begin() {
        new WarmUp().start();
    }

    @Override
    public void run() {
        Toml.parse("[table]\nkey = { list = [1, 0.5, \"text\"] }");
        Catalog.installed();
        Estimate.criticalValue(0.95, 10);
        DecimalFormatSymbols.getInstance(Locale.ROOT);
    }
}
