package dev.longshot.system.runs;

import dev.longshot.api.Model;
import dev.longshot.api.Noise;
import dev.longshot.api.StochasticProcess;
import dev.longshot.runner.Experiment;
import dev.longshot.runner.cli.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Makes the pages that the tests of the report read. */
record ReportPages(Path folder) {
    static final String HOSTILE = "=1+1\"'></script><img src=x onerror=document.title=7>&amp;<!-- %s \u2028\ud800";
    static final String QUEUE = """
            [model]
            name = "queue"
            arrival-rate = 0.5
            service-rate = 1
            threshold = 12
            """;
    static final String TANDEM = """
            [model]
            name = "tandem-queue"
            arrival-rate = 1
            service-rates = [4, 2]
            start = [1, 0]
            target = "second"
            threshold = 10
            """;

    String plane() throws IOException {
        return of(Experiment.parse(TANDEM).algorithm("fixed-effort"));
    }

    /** A switch that is on for a tenth of the time, beside a count that has nothing to do with it. */
    String lattice() throws IOException {
        return of(Experiment.parse("""
                [model]
                name = "markov-chain"
                event = "y >= 20"
                horizon = 1000
                start = { x = 0, y = 0 }
                transitions = [
                  { rate = "if(x == 0, 1, 9)", update = { x = "1 - x" } },
                  { rate = "1", update = { y = "y + 1" } },
                ]
                """).algorithm("crude"));
    }

    String trials() throws IOException {
        return of(Experiment.parse("model = { name = 'hawkes', threshold = 6 }").relativeError(0.2));
    }

    String sweep() throws IOException {
        return command("sweep", QUEUE, "--vary=model.start=1,2", "--vary=model.threshold=7,3,5", "--algorithm=ams");
    }

    String solution() throws IOException {
        return command("sweep", QUEUE, "--solve=model.arrival-rate=0.001:0.9", "--target=1e-6");
    }

    String hostileSweep() throws IOException {
        return command(
                "sweep",
                "model = { name = 'formula', event = 'z > 1', inputs.z.distribution = 'normal' }",
                "--vary=model.event=z<b,z<img",
                "--set=model.constants={ b = 1, img = 2 }",
                "--vary=model.inputs.z.distribution='normal','NORMAL'");
    }

    String surrogate() throws IOException {
        return of(Experiment.parse("""
                [model]
                name = "formula"
                event = "z[1] + z[2]^2 / 10 > 4"
                inputs.z = { distribution = "normal", size = 2 }
                """).algorithm("surrogate"));
    }

    /** The answer is exp(-921), or 1.03e-400. */
    String belowTheSmallestDouble() throws IOException {
        return of(Experiment.parse("[model]\nname = 'exponential-tail'\nthreshold = 921")
                .algorithm("ideal-ams")
                .set("algorithm.particles", 100)
                .replications(8));
    }

    String neverReached() throws IOException {
        return of(Experiment.parse(QUEUE)
                .set("model.threshold", 200)
                .algorithm("crude")
                .set("algorithm.paths", 100)
                .replications(5));
    }

    String noReplication() throws IOException {
        return of(Experiment.parse(QUEUE).algorithm("ams").stepLimit(10));
    }

    String oneReplication() throws IOException {
        return of(Experiment.parse(QUEUE).algorithm("ams").replications(1).set("algorithm.particles", 300));
    }

    String certain() throws IOException {
        return of(Experiment.of(Model.of(noise -> 1, 0)).algorithm("crude"));
    }

    /** A static model whose two inputs have hostile names. */
    String hostile() throws IOException {
        return of(
                Experiment.of(Model.of(new NamedInputs(), 3)).algorithm("crude").set("run.conditional", HOSTILE));
    }

    String command(String name, String toml, String... options) throws IOException {
        Path file = Files.writeString(folder.resolve("<b>&.toml"), toml);
        Path page = folder.resolve(name + ".html");
        List<String> arguments = new ArrayList<>(List.of(name, file.toString(), "--seed=1", "--report=" + page));
        arguments.addAll(List.of(options));
        StringWriter output = new StringWriter();
        if (Main.execute(new PrintWriter(output), new PrintWriter(output), arguments.toArray(String[]::new)) != 0) {
            throw new AssertionError(output.toString());
        }
        return Files.readString(page);
    }

    String of(Experiment experiment) throws IOException {
        Path page = folder.resolve("report.html");
        experiment.seed(1).set("run.report", page.toString()).run();
        return Files.readString(page);
    }

    private static final class NamedInputs implements StochasticProcess<double[]> {
        @Override
        public double[] newState() {
            return new double[2];
        }

        @Override
        public void start(double[] state, Noise noise) {
            state[0] = Double.NEGATIVE_INFINITY;
        }

        @Override
        public boolean step(double[] state, Noise noise) {
            noise.gaussians(state, 0, 2);
            return false;
        }

        @Override
        public void copy(double[] from, double[] to) {
            System.arraycopy(from, 0, to, 0, 2);
        }

        @Override
        public double severity(double[] state) {
            return state[0];
        }

        @Override
        public List<String> observables() {
            return List.of(HOSTILE, "w".repeat(300));
        }

        @Override
        public double observe(double[] state, int index) {
            return state[index];
        }

        @Override
        public boolean isStatic() {
            return true;
        }
    }
}
