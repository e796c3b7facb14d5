package dev.longshot.system.models;

import dev.longshot.api.Model;
import dev.longshot.api.ModelProvider;
import dev.longshot.api.Parameter;
import dev.longshot.api.Settings;
import dev.longshot.models.formula.CallbackModelProvider;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;

/**
 * The other end of the model {@code callback}, written from the manual, for a function with one output. A test cannot set
 * its own environment, so this also offers the model under another name, with its address given.
 */
final class StandInParent implements ModelProvider, AutoCloseable {
    final AtomicInteger calls = new AtomicInteger();
    final AtomicInteger points = new AtomicInteger();
    final List<String> greeting = new CopyOnWriteArrayList<>();
    volatile int pointsBeforeHangingUp = Integer.MAX_VALUE;

    private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
    private final ModelProvider callback = new CallbackModelProvider(Optional.of(listener.getLocalPort() + ":token"));
    private final ToDoubleFunction<double[]> function;

    StandInParent(ToDoubleFunction<double[]> function) throws IOException {
        this.function = function;
        Thread thread = new Thread(this::serve);
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public String name() {
        return "x-callback";
    }

    @Override
    public String summary() {
        return callback.summary();
    }

    @Override
    public List<Parameter<?>> parameters() {
        return callback.parameters();
    }

    @Override
    public boolean needsParentProcess() {
        return callback.needsParentProcess();
    }

    @Override
    public boolean canResume(Settings recorded, Settings given) {
        return callback.canResume(recorded, given);
    }

    @Override
    public Model<?> create(Settings settings) {
        return callback.create(settings);
    }

    @Override
    public void close() throws IOException {
        listener.close();
    }

    private void serve() {
        while (!listener.isClosed()) {
            try {
                Socket socket = listener.accept();
                Thread thread = new Thread(() -> serve(socket));
                thread.setDaemon(true);
                thread.start();
            } catch (IOException closed) {
                return;
            }
        }
    }

    private void serve(Socket socket) {
        try (socket) {
            socket.setTcpNoDelay(true);
            DataInputStream in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
            DataOutputStream out = new DataOutputStream(new BufferedOutputStream(socket.getOutputStream()));
            greeting.add(text(in) + " " + in.readInt());
            int width = readArguments(in, false);
            readArguments(in, true);
            greeting.add(in.readInt() + " " + text(in));
            while (points.get() < pointsBeforeHangingUp) {
                answer(in, out, width);
            }
        } catch (IOException modelClosed) {
            // That is how every connection ends.
        }
    }

    private int readArguments(DataInputStream in, boolean haveValues) throws IOException {
        int numbers = 0;
        for (int left = in.readInt(); left > 0; left--) {
            String name = text(in);
            int size = in.readInt();
            int isUsed = in.readInt();
            List<Double> values = new ArrayList<>();
            while (haveValues && values.size() < Math.max(1, size)) {
                values.add(in.readDouble());
            }
            greeting.add(name + " " + size + " " + isUsed + " " + values);
            numbers += Math.max(1, size);
        }
        return numbers;
    }

    private void answer(DataInputStream in, DataOutputStream out, int width) throws IOException {
        double[][] request = new double[in.readInt()][width];
        for (double[] point : request) {
            for (int i = 0; i < width; i++) {
                point[i] = in.readDouble();
            }
        }
        calls.incrementAndGet();
        points.addAndGet(request.length);
        int failures = 0;
        for (double[] point : request) {
            double output = function.applyAsDouble(point);
            failures += Double.isNaN(output) ? 1 : 0;
            out.writeDouble(output);
        }
        for (; failures > 0; failures--) {
            out.writeInt("gave up".length());
            out.writeBytes("gave up");
        }
        out.flush();
    }

    private static String text(DataInputStream in) throws IOException {
        return new String(in.readNBytes(in.readInt()), StandardCharsets.UTF_8);
    }
}
