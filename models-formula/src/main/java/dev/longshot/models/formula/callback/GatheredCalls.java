package dev.longshot.models.formula.callback;

import dev.longshot.formula.BatchFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Joins the requests of several threads into one call. The first thread to ask waits for those that the last call served,
 * and then calls for all. So replications that each evaluate one point at a time move in step.
 */
public final class GatheredCalls implements BatchFunction {
    /** A thread that has ended is waited for as long as the last call took, within these bounds. */
    private static final long LEAST_WAIT_NANOS = 1_000_000;

    private static final long LONGEST_WAIT_NANOS = 50_000_000;

    /** A request of more points than this is a batch already, and waits for nobody. */
    private static final int FULL_BATCH = 256;

    private record Request(List<double[]> points, CompletableFuture<List<Reply>> replies) {}

    private final BatchFunction function;
    private final ReentrantLock lock = new ReentrantLock();
    private final Condition changed = lock.newCondition();
    private List<Request> waiting = new ArrayList<>();
    private boolean isCalling;
    private int expectedRequests;
    private long waitNanos;

    public GatheredCalls(BatchFunction function) {
        this.function = function;
    }

    @Override
    public List<Reply> callAll(List<double[]> points) {
        Request request = new Request(points, new CompletableFuture<>());
        List<Request> batch = joinOrGather(request);
        if (!batch.isEmpty()) {
            call(batch);
        }
        try {
            return request.replies().join();
        } catch (CompletionException failed) {
            if (failed.getCause() instanceof Error error) {
                throw error;
            }
            throw failed.getCause() instanceof RuntimeException cause ? cause : failed;
        }
    }

    @Override
    public void close() {
        function.close();
    }

    /** Returns the requests that this thread must serve; none if another thread will serve its own. */
    private List<Request> joinOrGather(Request request) {
        lock.lock();
        try {
            waiting.add(request);
            if (waiting.size() > 1) {
                if (waiting.size() >= expectedRequests) {
                    changed.signal();
                }
                return List.of();
            }
            while (isCalling) {
                changed.awaitUninterruptibly();
            }
            if (request.points().size() <= FULL_BATCH) {
                awaitOthers();
            }
            List<Request> batch = waiting;
            waiting = new ArrayList<>();
            isCalling = true;
            return batch;
        } finally {
            lock.unlock();
        }
    }

    private void awaitOthers() {
        try {
            long left = waitNanos;
            while (waiting.size() < expectedRequests && left > 0) {
                left = changed.awaitNanos(left);
            }
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
        }
    }

    private void call(List<Request> batch) {
        long began = System.nanoTime();
        try {
            List<Reply> replies;
            try {
                replies = function.callAll(batch.stream()
                        .flatMap(request -> request.points().stream())
                        .toList());
            } finally {
                endCall(batch.size(), System.nanoTime() - began);
            }
            int first = 0;
            for (Request request : batch) {
                int end = first + request.points().size();
                request.replies().complete(replies.subList(first, end));
                first = end;
            }
        } catch (RuntimeException | Error failure) {
            batch.forEach(request -> request.replies().completeExceptionally(failure));
            throw failure;
        }
    }

    private void endCall(int served, long nanos) {
        lock.lock();
        try {
            isCalling = false;
            expectedRequests = served + waiting.size();
            waitNanos = Math.max(LEAST_WAIT_NANOS, Math.min(LONGEST_WAIT_NANOS, nanos));
            changed.signal();
        } finally {
            lock.unlock();
        }
    }
}
