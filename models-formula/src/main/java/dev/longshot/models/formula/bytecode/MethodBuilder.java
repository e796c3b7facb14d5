package dev.longshot.models.formula.bytecode;

import dev.longshot.api.StochasticProcess;
import dev.longshot.models.formula.bytecode.ClassBuilder.Field;
import dev.longshot.models.formula.bytecode.Statement.Call;
import dev.longshot.models.formula.bytecode.Statement.Reducing;
import dev.longshot.models.formula.language.Arithmetic;
import dev.longshot.models.formula.language.Operation;
import dev.longshot.models.formula.language.Reduction;
import dev.longshot.models.formula.language.Term;
import dev.longshot.models.formula.language.Term.Apply;
import dev.longshot.models.formula.language.Term.Checked;
import dev.longshot.models.formula.language.Term.Chosen;
import dev.longshot.models.formula.language.Term.Constant;
import dev.longshot.models.formula.language.Term.Observed;
import dev.longshot.models.formula.language.Term.Read;
import dev.longshot.models.formula.language.Term.Table;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes the instructions of one static method, whose parameters are the memory, the observed state and the choice. */
final class MethodBuilder implements Opcodes {
    private static final int MEMORY = 0;
    private static final int STATE = 1;
    private static final int CHOICE = 2;
    private static final int ELEMENT = 3;

    private final MethodVisitor code;
    private final Pool pool;

    MethodBuilder(MethodVisitor code, Pool pool) {
        this.code = code;
        this.pool = pool;
    }

    void write(Statement statement) {
        if (statement instanceof Assignment assignment) {
            if (assignment.target().isVector()) {
                storeEachElement(assignment);
            } else {
                store(assignment);
            }
        } else if (statement instanceof Reducing reducing) {
            reduce(reducing);
        } else {
            code.visitVarInsn(ALOAD, MEMORY);
            code.visitVarInsn(ALOAD, STATE);
            code.visitVarInsn(ILOAD, CHOICE);
            code.visitMethodInsn(
                    INVOKESTATIC, ClassBuilder.NAME, ((Call) statement).method(), ClassBuilder.PART, false);
        }
    }

    /** Calls the target at the index (choice - first) / stride. */
    void branch(int first, int stride, List<Call> targets) {
        Label[] labels = new Label[targets.size()];
        Arrays.setAll(labels, i -> new Label());
        Label none = new Label();
        offset(-first, CHOICE);
        integer(stride);
        code.visitInsn(IDIV);
        code.visitTableSwitchInsn(0, labels.length - 1, none, labels);
        for (int i = 0; i < labels.length; i++) {
            code.visitLabel(labels[i]);
            write(targets.get(i));
            code.visitInsn(RETURN);
        }
        code.visitLabel(none);
    }

    /** Pushes an int with a bit for each condition. */
    void pack(List<Term> conditions) {
        integer(0);
        for (int bit = 0; bit < conditions.size(); bit++) {
            truth(conditions.get(bit));
            integer(bit);
            code.visitInsn(ISHL);
            code.visitInsn(IOR);
        }
    }

    /** Pushes a tree as a double. */
    void number(Term tree) {
        if (push(tree)) {
            code.visitMethodInsn(INVOKESTATIC, Type.getInternalName(Arithmetic.class), "number", "(I)D", false);
        }
    }

    void end(int returnOpcode) {
        ClassBuilder.end(code, returnOpcode);
    }

    private void truth(Term tree) {
        if (!push(tree)) {
            code.visitMethodInsn(INVOKESTATIC, Type.getInternalName(Arithmetic.class), "truth", "(D)I", false);
        }
    }

    /** Pushes a tree in the form that comes naturally, and says whether that is a truth value. */
    private boolean push(Term tree) {
        if (tree instanceof Apply apply) {
            apply(apply);
            return apply.isCondition();
        } else if (tree instanceof Checked checked) {
            return check(checked);
        } else if (tree instanceof Read read) {
            code.visitVarInsn(ALOAD, MEMORY);
            index(read.slot(), read);
            code.visitInsn(DALOAD);
        } else if (tree instanceof Observed observed) {
            Field.PROCESS.access(code, GETSTATIC);
            code.visitVarInsn(ALOAD, STATE);
            index(observed.index(), observed);
            String process = Type.getInternalName(StochasticProcess.class);
            code.visitMethodInsn(INVOKEINTERFACE, process, "observe", "(Ljava/lang/Object;I)D", true);
        } else if (tree instanceof Constant constant && pool.takeLiteral()) {
            code.visitLdcInsn(constant.value());
        } else {
            lookUp(tree);
        }
        return false;
    }

    private void lookUp(Term tree) {
        Field.NUMBERS.access(code, GETSTATIC);
        if (tree instanceof Table table) {
            offset(pool.offsetOf(table.values()), ELEMENT);
        } else if (tree instanceof Chosen chosen) {
            offset(pool.offsetOf(chosen.values()), CHOICE);
        } else {
            integer(pool.offsetOf(List.of(((Constant) tree).value())));
        }
        code.visitInsn(DALOAD);
    }

    private void apply(Apply tree) {
        Operation operation = tree.operation();
        if (operation == Operation.IF) {
            choose(tree.operands());
            return;
        }
        for (int i = 0; i < operation.arity(); i++) {
            if (operation.takesCondition(i)) {
                truth(tree.operands().get(i));
            } else {
                number(tree.operands().get(i));
            }
        }
        switch (operation) {
            case ADD -> code.visitInsn(DADD);
            case SUBTRACT -> code.visitInsn(DSUB);
            case MULTIPLY -> code.visitInsn(DMUL);
            case DIVIDE -> code.visitInsn(DDIV);
            default -> {
                Method method = operation.method();
                String owner = Type.getInternalName(method.getDeclaringClass());
                code.visitMethodInsn(INVOKESTATIC, owner, method.getName(), Type.getMethodDescriptor(method), false);
            }
        }
    }

    /** Computes only the side that is taken. */
    private void choose(List<Term> operands) {
        Label isFalse = new Label();
        Label isKnown = new Label();
        Label done = new Label();
        truth(operands.get(0));
        code.visitInsn(DUP);
        code.visitJumpInsn(IFGE, isKnown);
        code.visitInsn(POP);
        code.visitLdcInsn(Double.NaN);
        code.visitJumpInsn(GOTO, done);
        code.visitLabel(isKnown);
        code.visitJumpInsn(IFEQ, isFalse);
        number(operands.get(1));
        code.visitJumpInsn(GOTO, done);
        code.visitLabel(isFalse);
        number(operands.get(2));
        code.visitLabel(done);
    }

    private boolean check(Checked tree) {
        Label fine = new Label();
        boolean isTruth = push(tree.value());
        if (isTruth) {
            code.visitInsn(DUP);
            code.visitJumpInsn(IFGE, fine);
        } else {
            code.visitInsn(DUP2);
            code.visitInsn(DUP2);
            code.visitInsn(DCMPL);
            code.visitJumpInsn(IFEQ, fine);
        }
        Field.FAULTS.access(code, GETSTATIC);
        integer(pool.indexOf(tree.fault()));
        code.visitInsn(AALOAD);
        code.visitVarInsn(ALOAD, MEMORY);
        code.visitVarInsn(ALOAD, STATE);
        String describe = "([DLjava/lang/Object;)Ljava/lang/RuntimeException;";
        code.visitMethodInsn(INVOKEINTERFACE, Type.getInternalName(Term.Fault.class), "describe", describe, true);
        code.visitInsn(ATHROW);
        code.visitLabel(fine);
        return isTruth;
    }

    private void store(Assignment assignment) {
        code.visitVarInsn(ALOAD, MEMORY);
        index(assignment.target().slot(), assignment.target());
        number(assignment.value());
        code.visitInsn(DASTORE);
    }

    private void storeEachElement(Assignment assignment) {
        Label again = new Label();
        integer(0);
        code.visitVarInsn(ISTORE, ELEMENT);
        code.visitLabel(again);
        store(assignment);
        code.visitIincInsn(ELEMENT, 1);
        code.visitVarInsn(ILOAD, ELEMENT);
        integer(assignment.target().size());
        code.visitJumpInsn(IF_ICMPLT, again);
    }

    private void reduce(Reducing statement) {
        Type type = Type.getType(Reduction.class);
        code.visitFieldInsn(
                GETSTATIC, type.getInternalName(), statement.reduction().name(), type.getDescriptor());
        code.visitVarInsn(ALOAD, MEMORY);
        integer(statement.vector().slot());
        integer(statement.vector().slot() + statement.vector().size());
        integer(statement.target().slot());
        code.visitMethodInsn(INVOKEVIRTUAL, type.getInternalName(), "apply", "([DIII)V", false);
    }

    /** Pushes the index of a scalar, or of the current element of a vector. */
    private void index(int first, Term term) {
        if (term.isVector()) {
            offset(first, ELEMENT);
        } else {
            integer(first);
        }
    }

    private void offset(int base, int variable) {
        integer(base);
        code.visitVarInsn(ILOAD, variable);
        code.visitInsn(IADD);
    }

    /** Builds a large int from two halves, since the constant pool has no room for every slot of a large memory. */
    private void integer(int value) {
        if (value == (short) value) {
            code.visitIntInsn(SIPUSH, value);
            return;
        }
        code.visitLdcInsn(value & ~Short.MAX_VALUE);
        code.visitIntInsn(SIPUSH, value & Short.MAX_VALUE);
        code.visitInsn(IOR);
    }
}
