package dev.longshot.models.formula.bytecode;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DRETURN;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import dev.longshot.api.StochasticProcess;
import dev.longshot.models.formula.bytecode.Statement.Branch;
import dev.longshot.models.formula.bytecode.Statement.Call;
import dev.longshot.models.formula.language.Term;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Writes one hidden class. HotSpot never compiles a method of more than 8000 bytes, so a long program becomes a tree of
 * short methods.
 */
final class ClassBuilder {
    static final String NAME = "dev/longshot/models/formula/bytecode/Compiled";
    static final String PARAMETERS = "([DLjava/lang/Object;I)";
    static final String PART = PARAMETERS + "V";

    private static final String OBJECT = "java/lang/Object";
    private static final int HEAVIEST_METHOD = 400;
    private static final int WIDEST_BRANCH = 128;

    /** The static fields. They are final, so the JIT treats them as constants. */
    enum Field {
        NUMBERS(double[].class),
        FAULTS(Term.Fault[].class),
        PROCESS(StochasticProcess.class);

        private final Class<?> type;

        Field(Class<?> type) {
            this.type = type;
        }

        void access(MethodVisitor code, int opcode) {
            code.visitFieldInsn(opcode, NAME, name(), Type.getDescriptor(type));
        }
    }

    private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    private final Pool pool = new Pool();
    private final Layout layout;
    private int parts;

    ClassBuilder(Layout layout) {
        this.layout = layout;
    }

    Routine routine(List<Statement> statements, List<Term> conditions) {
        begin(Routine.class);
        int reserved = conditions.stream().mapToInt(Statement::weigh).sum() + conditions.size();
        MethodBuilder body = method("body", PARAMETERS + "I", statements, reserved);
        body.pack(conditions);
        body.end(IRETURN);

        MethodVisitor entry = writer.visitMethod(ACC_PUBLIC, "run", "([DI)I", null, null);
        entry.visitVarInsn(ALOAD, 1);
        entry.visitInsn(ACONST_NULL);
        entry.visitVarInsn(ILOAD, 2);
        entry.visitMethodInsn(INVOKESTATIC, NAME, "body", PARAMETERS + "I", false);
        end(entry, IRETURN);
        return load(Routine.class, null);
    }

    Measure measure(List<Statement> statements, Term result, StochasticProcess<?> observed) {
        begin(Measure.class);
        MethodBuilder body = method("body", PARAMETERS + "D", statements, Statement.weigh(result));
        body.number(result);
        body.end(DRETURN);

        MethodVisitor entry = writer.visitMethod(ACC_PUBLIC, "of", "([DLjava/lang/Object;)D", null, null);
        entry.visitVarInsn(ALOAD, 1);
        entry.visitVarInsn(ALOAD, 2);
        entry.visitInsn(ICONST_0);
        entry.visitMethodInsn(INVOKESTATIC, NAME, "body", PARAMETERS + "D", false);
        end(entry, DRETURN);
        return load(Measure.class, observed);
    }

    static void end(MethodVisitor code, int returnOpcode) {
        code.visitInsn(returnOpcode);
        code.visitMaxs(0, 0);
        code.visitEnd();
    }

    /** Opens a method with the statements, leaving room in it for code of the reserved weight. */
    private MethodBuilder method(String name, String descriptor, List<Statement> statements, int reserved) {
        List<Statement> fitting = statements.stream()
                .map(statement -> statement instanceof Branch branch ? dispatch(branch.alternatives(), 0) : statement)
                .toList();
        while (fitting.size() > 1
                && fitting.stream().mapToInt(Statement::weight).sum() > HEAVIEST_METHOD - reserved) {
            fitting = inParts(fitting);
        }
        MethodBuilder method = open(name, descriptor);
        fitting.forEach(method::write);
        return method;
    }

    private List<Statement> inParts(List<Statement> statements) {
        List<Statement> calls = new ArrayList<>();
        int from = 0;
        int weight = 0;
        for (int i = 0; i < statements.size(); i++) {
            weight += statements.get(i).weight();
            if (i + 1 == statements.size() || weight + statements.get(i + 1).weight() > HEAVIEST_METHOD) {
                calls.add(part(statements.subList(from, i + 1)));
                from = i + 1;
                weight = 0;
            }
        }
        return calls;
    }

    private Call part(List<Statement> statements) {
        Call call = new Call("part" + parts++);
        method(call.method(), PART, statements, 0).end(RETURN);
        return call;
    }

    /** Writes the switch over alternatives of which the first has this index, as switches of switches if need be. */
    private Call dispatch(List<List<Statement>> alternatives, int first) {
        int stride = Math.max(1, Integer.highestOneBit(2 * (alternatives.size() - 1) / WIDEST_BRANCH));
        List<Call> targets = new ArrayList<>();
        for (int from = 0; from < alternatives.size(); from += stride) {
            List<List<Statement>> group = alternatives.subList(from, Math.min(alternatives.size(), from + stride));
            targets.add(stride == 1 ? part(group.get(0)) : dispatch(group, first + from));
        }
        Call call = new Call("part" + parts++);
        MethodBuilder method = open(call.method(), PART);
        method.branch(first, stride, targets);
        method.end(RETURN);
        return call;
    }

    private MethodBuilder open(String name, String descriptor) {
        return new MethodBuilder(writer.visitMethod(ACC_PRIVATE | ACC_STATIC, name, descriptor, null, null), pool);
    }

    private void begin(Class<?> contract) {
        writer.visit(V17, ACC_FINAL, NAME, null, OBJECT, new String[] {Type.getInternalName(contract)});
        MethodVisitor constructor = writer.visitMethod(0, "<init>", "()V", null, null);
        constructor.visitVarInsn(ALOAD, 0);
        constructor.visitMethodInsn(INVOKESPECIAL, OBJECT, "<init>", "()V", false);
        end(constructor, RETURN);

        String handles = Type.getInternalName(MethodHandles.class);
        String lookup = Type.getDescriptor(MethodHandles.Lookup.class);
        MethodVisitor initializer = writer.visitMethod(ACC_STATIC, "<clinit>", "()V", null, null);
        initializer.visitMethodInsn(INVOKESTATIC, handles, "lookup", "()" + lookup, false);
        initializer.visitLdcInsn("_");
        initializer.visitLdcInsn(Type.getType(Object[].class));
        String classData = "(" + lookup + "Ljava/lang/String;Ljava/lang/Class;)Ljava/lang/Object;";
        initializer.visitMethodInsn(INVOKESTATIC, handles, "classData", classData, false);
        initializer.visitTypeInsn(CHECKCAST, Type.getInternalName(Object[].class));
        int index = 0;
        for (Field field : Field.values()) {
            writer.visitField(
                    ACC_PRIVATE | ACC_STATIC | ACC_FINAL, field.name(), Type.getDescriptor(field.type), null, null);
            initializer.visitInsn(DUP);
            initializer.visitLdcInsn(index++);
            initializer.visitInsn(AALOAD);
            initializer.visitTypeInsn(CHECKCAST, Type.getInternalName(field.type));
            field.access(initializer, PUTSTATIC);
        }
        end(initializer, RETURN);
    }

    private <T> T load(Class<T> contract, @Nullable StochasticProcess<?> observed) {
        @Nullable Object[] fields = {pool.numbers(), pool.faults(), observed};
        try {
            Class<?> compiled = MethodHandles.lookup()
                    .defineHiddenClassWithClassData(writer.toByteArray(), fields, true)
                    .lookupClass();
            return contract.cast(compiled.getDeclaredConstructor().newInstance());
        } catch (ClassTooLargeException e) {
            throw layout.tooLarge("its formulas do not fit in one Java class");
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("Cannot load a compiled formula", e);
        }
    }
}
