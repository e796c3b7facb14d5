package dev.longshot.models.formula.callback;

import dev.longshot.formula.BatchFunction;
import dev.longshot.formula.term.EvaluationException;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOError;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The socket to the parent, which is opened at the first call. The protocol is in {@code docs/formulas.md}. */
public final class ParentConnection implements BatchFunction {
    private static final int PROTOCOL_VERSION = 1;

    private record Streams(DataInputStream in, DataOutputStream out) {}

    private final ParentAddress address;
    private final CallbackSignature signature;
    private final Function<double[], String> describeInputs;
    private final Socket socket = new Socket(Proxy.NO_PROXY);
    private @Nullable Streams streams;

    /** Takes a function that lists the values of the inputs, for error messages. */
    public ParentConnection(
            ParentAddress address, CallbackSignature signature, Function<double[], String> describeInputs) {
        this.address = address;
        this.signature = signature;
        this.describeInputs = describeInputs;
    }

    @Override
    public synchronized List<Reply> callAll(List<double[]> points) {
        try {
            if (streams == null) {
                streams = connect();
            }
            writeRequest(streams.out(), points);
            return readReplies(streams.in(), points);
        } catch (IOException lost) {
            if (socket.isClosed() && streams != null) {
                throw new CancellationException("the model has been closed");
            }
            // An exception would pass for a failure of these points or of one method, and the run would go on.
            throw new IOError(new IOException("the program that started Longshot does not answer: " + lost, lost));
        }
    }

    /** Takes no lock, so that it ends a call that is under way. */
    @Override
    public void close() {
        try {
            socket.close();
        } catch (IOException closedAnyway) {
            // Nothing was left to send.
        }
    }

    private Streams connect() throws IOException {
        socket.setTcpNoDelay(true);
        socket.connect(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), address.port()));
        DataOutputStream out = new DataOutputStream(new BufferedOutputStream(socket.getOutputStream()));
        writeText(out, address.token());
        out.writeInt(PROTOCOL_VERSION);
        writeArguments(out, signature.inputs());
        writeArguments(out, signature.constants());
        out.writeInt(signature.outputs().size());
        for (String name : signature.outputs()) {
            writeText(out, name);
        }
        return new Streams(new DataInputStream(new BufferedInputStream(socket.getInputStream())), out);
    }

    private static void writeArguments(DataOutputStream out, List<CallbackSignature.Argument> arguments)
            throws IOException {
        out.writeInt(arguments.size());
        for (CallbackSignature.Argument argument : arguments) {
            writeText(out, argument.name());
            out.writeInt(argument.size());
            out.writeInt(argument.isUsed() ? 1 : 0);
            for (double value : argument.values()) {
                out.writeDouble(value);
            }
        }
    }

    private static void writeText(DataOutputStream out, String text) throws IOException {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    private static void writeRequest(DataOutputStream out, List<double[]> points) throws IOException {
        out.writeInt(points.size());
        ByteBuffer row = ByteBuffer.allocate(Double.BYTES * points.get(0).length);
        DoubleBuffer numbers = row.asDoubleBuffer();
        for (double[] point : points) {
            numbers.put(0, point);
            out.write(row.array());
        }
        out.flush();
    }

    private List<Reply> readReplies(DataInputStream in, List<double[]> points) throws IOException {
        double[][] rows = new double[points.size()][signature.outputs().size()];
        for (double[] outputs : rows) {
            for (int i = 0; i < outputs.length; i++) {
                outputs[i] = in.readDouble();
            }
        }
        List<Reply> replies = new ArrayList<>();
        for (double[] outputs : rows) {
            boolean hasFailed = Arrays.stream(outputs).anyMatch(Double::isNaN);
            replies.add(hasFailed ? failure(readText(in), points.get(replies.size())) : () -> outputs);
        }
        return replies;
    }

    private static String readText(DataInputStream in) throws IOException {
        int length = in.readInt();
        if (length < 0) {
            throw new IOException("its reply is garbled");
        }
        return new String(in.readNBytes(length), StandardCharsets.UTF_8);
    }

    private Reply failure(String reason, double[] inputs) {
        return () -> {
            throw new EvaluationException(
                    "the function " + reason + ", for the input " + describeInputs.apply(inputs) + ".");
        };
    }
}
