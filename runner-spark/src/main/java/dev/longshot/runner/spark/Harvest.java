package dev.longshot.runner.spark;

import static dev.longshot.runner.format.PlainData.object;

import dev.longshot.api.InputException;
import dev.longshot.api.StalledException;
import dev.longshot.runner.FailureException;
import dev.longshot.runner.codec.Fields;
import dev.longshot.runner.codec.OutcomeCodec;
import dev.longshot.runner.engine.Guard;
import dev.longshot.runner.engine.Outcome;
import dev.longshot.runner.engine.Stopped;
import dev.longshot.runner.format.PlainData;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * What one task sends back: a line for each outcome, and a last one on how it ended. A plugin's failure travels as
 * data, because Spark would try it again in vain and then bury its message.
 */
final class Harvest {
    private enum End {
        FINISHED,
        OUT_OF_STEPS,
        STALLED,
        REFUSED,
        FAILED
    }

    private final List<String> outcomes;
    private final Fields ending;

    Harvest(String[] lines) {
        this.outcomes = List.of(lines).subList(0, lines.length - 1);
        this.ending = Fields.parse(lines[lines.length - 1]);
    }

    int replications() {
        return outcomes.size();
    }

    long bytes() {
        return outcomes.stream().mapToLong(String::length).sum();
    }

    double seconds() {
        return ending.number("seconds");
    }

    /** Counts the steps, hands over the outcomes, and then throws what the task did. */
    void deliver(Guard guard, Consumer<Outcome> receiver) {
        guard.count(ending.whole("steps"));
        outcomes.forEach(line -> receiver.accept(OutcomeCodec.read(Fields.parse(line))));
        String message = ending.text("message");
        switch (End.valueOf(ending.text("end"))) {
            case FINISHED -> {}
            case OUT_OF_STEPS -> throw new Stopped();
            case STALLED -> throw new StalledException(message);
            case REFUSED -> {
                String[] keyAndProblem = message.split(": ", 2);
                throw new InputException(keyAndProblem[0], keyAndProblem[1]);
            }
            case FAILED -> throw new FailureException(message, new IllegalStateException("thrown on a worker"));
        }
    }

    /** Gathers a harvest on a worker. */
    static final class Writer {
        private final Guard guard;
        private final List<String> lines = new ArrayList<>();
        private long began = System.nanoTime();
        private End end = End.FINISHED;
        private String message = "";

        Writer(Guard guard) {
            this.guard = guard;
        }

        /** Leaves the building of the model out of the time, which is to size later tasks. */
        void startClock() {
            began = System.nanoTime();
        }

        void add(Outcome outcome) {
            lines.add(PlainData.toLine(OutcomeCodec.write(outcome)));
        }

        void attempt(Runnable work) {
            try {
                work.run();
            } catch (Stopped outOfSteps) {
                end = End.OUT_OF_STEPS;
            } catch (StalledException stalled) {
                fail(End.STALLED, stalled);
            } catch (InputException refused) {
                fail(End.REFUSED, refused);
            } catch (FailureException failed) {
                fail(End.FAILED, failed);
            }
        }

        String[] lines() {
            Map<String, Object> ending = object(
                    "end",
                    end.name(),
                    "message",
                    message,
                    "steps",
                    guard.steps(),
                    "seconds",
                    (System.nanoTime() - began) * 1e-9);
            String[] all = lines.toArray(new String[lines.size() + 1]);
            all[lines.size()] = PlainData.toLine(ending);
            return all;
        }

        private void fail(End how, RuntimeException cause) {
            end = how;
            message = String.valueOf(cause.getMessage());
        }
    }
}
