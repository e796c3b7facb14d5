package dev.longshot.formula.compiler;

import dev.longshot.api.StochasticProcess;
import dev.longshot.formula.arithmetic.Arithmetic;
import dev.longshot.formula.compiler.ClassGenerator.StaticField;
import dev.longshot.formula.compiler.Statement.Call;
import dev.longshot.formula.compiler.Statement.StoreReduction;
import dev.longshot.formula.term.Operation;
import dev.longshot.formula.term.Reduction;
import dev.longshot.formula.term.Term;
import dev.longshot.formula.term.Term.Apply;
import dev.longshot.formula.term.Term.Checked;
import dev.longshot.formula.term.Term.ChosenConstant;
import dev.longshot.formula.term.Term.Constant;
import dev.longshot.formula.term.Term.ConstantVector;
import dev.longshot.formula.term.Term.Observable;
import dev.longshot.formula.term.Term.Variable;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes the instructions of one static method, whose parameters are the memory, the observed state and the choice. */
final class MethodGenerator implements Opcodes {
    private static final int MEMORY = 0;
    private static final int STATE = 1;
    private static final int CHOICE = 2;
    private static final int ELEMENT = 3;

    private final MethodVisitor code;
    private final ClassData data;

    MethodGenerator(MethodVisitor code, ClassData data) {
        this.code = code;
        this.data = data;
    }

    void write(Statement statement) {
        if (statement instanceof Store store) {
            if (store.target().isVector()) {
                storeEachElement(store);
            } else {
                storeOne(store);
            }
        } else if (statement instanceof StoreReduction reduction) {
            reduce(reduction);
        } else {
            code.visitVarInsn(ALOAD, MEMORY);
            code.visitVarInsn(ALOAD, STATE);
            code.visitVarInsn(ILOAD, CHOICE);
            code.visitMethodInsn(
                    INVOKESTATIC,
                    ClassGenerator.CLASS_NAME,
                    ((Call) statement).method(),
                    ClassGenerator.PART_DESCRIPTOR,
                    false);
        }
    }

    /** Calls the target at the index (choice - first) / stride. */
    void switchOnChoice(int first, int stride, List<Call> targets) {
        Label[] labels = new Label[targets.size()];
        Arrays.setAll(labels, i -> new Label());
        Label none = new Label();
        pushSum(-first, CHOICE);
        pushInt(stride);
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
    void pushConditionBits(List<Term> conditions) {
        pushInt(0);
        for (int bit = 0; bit < conditions.size(); bit++) {
            pushTruth(conditions.get(bit));
            pushInt(bit);
            code.visitInsn(ISHL);
            code.visitInsn(IOR);
        }
    }

    /** Pushes a tree as a double. */
    void pushNumber(Term tree) {
        if (push(tree)) {
            code.visitMethodInsn(INVOKESTATIC, Type.getInternalName(Arithmetic.class), "number", "(I)D", false);
        }
    }

    void end(int returnOpcode) {
        ClassGenerator.end(code, returnOpcode);
    }

    private void pushTruth(Term tree) {
        if (!push(tree)) {
            code.visitMethodInsn(INVOKESTATIC, Type.getInternalName(Arithmetic.class), "truth", "(D)I", false);
        }
    }

    /** Pushes a tree as a double or as a truth value, whichever needs no conversion. Returns true for a truth value. */
    private boolean push(Term tree) {
        if (tree instanceof Apply apply) {
            pushApply(apply);
            return apply.isCondition();
        } else if (tree instanceof Checked checked) {
            return pushChecked(checked);
        } else if (tree instanceof Variable variable) {
            code.visitVarInsn(ALOAD, MEMORY);
            pushIndex(variable.slot(), variable);
            code.visitInsn(DALOAD);
        } else if (tree instanceof Observable observable) {
            StaticField.PROCESS.access(code, GETSTATIC);
            code.visitVarInsn(ALOAD, STATE);
            pushIndex(observable.index(), observable);
            String process = Type.getInternalName(StochasticProcess.class);
            code.visitMethodInsn(INVOKEINTERFACE, process, "observe", "(Ljava/lang/Object;I)D", true);
        } else if (tree instanceof Constant constant && data.tryReserveLiteral()) {
            code.visitLdcInsn(constant.value());
        } else {
            pushFromClassData(tree);
        }
        return false;
    }

    private void pushFromClassData(Term tree) {
        StaticField.NUMBERS.access(code, GETSTATIC);
        if (tree instanceof ConstantVector constants) {
            pushSum(data.offsetOf(constants.values()), ELEMENT);
        } else if (tree instanceof ChosenConstant chosen) {
            pushSum(data.offsetOf(chosen.values()), CHOICE);
        } else if (tree instanceof Term.Lookup lookup) {
            pushInt(data.offsetOf(lookup.values()));
            pushNumber(lookup.index());
            code.visitInsn(D2I);
            code.visitInsn(IADD);
        } else {
            pushInt(data.offsetOf(List.of(((Constant) tree).value())));
        }
        code.visitInsn(DALOAD);
    }

    private void pushApply(Apply tree) {
        Operation operation = tree.operation();
        if (operation == Operation.IF) {
            pushIf(tree.operands());
            return;
        }
        for (int i = 0; i < operation.arity(); i++) {
            if (operation.takesCondition(i)) {
                pushTruth(tree.operands().get(i));
            } else {
                pushNumber(tree.operands().get(i));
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
    private void pushIf(List<Term> operands) {
        Label isFalse = new Label();
        Label isKnown = new Label();
        Label done = new Label();
        pushTruth(operands.get(0));
        code.visitInsn(DUP);
        code.visitJumpInsn(IFGE, isKnown);
        code.visitInsn(POP);
        code.visitLdcInsn(Double.NaN);
        code.visitJumpInsn(GOTO, done);
        code.visitLabel(isKnown);
        code.visitJumpInsn(IFEQ, isFalse);
        pushNumber(operands.get(1));
        code.visitJumpInsn(GOTO, done);
        code.visitLabel(isFalse);
        pushNumber(operands.get(2));
        code.visitLabel(done);
    }

    /** Does what {@link #push} does, and throws if the value is NaN or an unknown truth value. */
    private boolean pushChecked(Checked tree) {
        Label isNumber = new Label();
        boolean isTruth = push(tree.value());
        if (isTruth) {
            code.visitInsn(DUP);
            code.visitJumpInsn(IFGE, isNumber);
        } else {
            code.visitInsn(DUP2);
            code.visitInsn(DUP2);
            code.visitInsn(DCMPL);
            code.visitJumpInsn(IFEQ, isNumber);
        }
        StaticField.ERROR_FACTORIES.access(code, GETSTATIC);
        pushInt(data.add(tree.errorFactory()));
        code.visitInsn(AALOAD);
        code.visitVarInsn(ALOAD, MEMORY);
        code.visitVarInsn(ALOAD, STATE);
        String descriptor = "([DLjava/lang/Object;)Ljava/lang/RuntimeException;";
        code.visitMethodInsn(
                INVOKEINTERFACE, Type.getInternalName(Term.ErrorFactory.class), "create", descriptor, true);
        code.visitInsn(ATHROW);
        code.visitLabel(isNumber);
        return isTruth;
    }

    /** Stores a scalar, or the current element of a vector. */
    private void storeOne(Store store) {
        code.visitVarInsn(ALOAD, MEMORY);
        pushIndex(store.target().slot(), store.target());
        pushNumber(store.value());
        code.visitInsn(DASTORE);
    }

    private void storeEachElement(Store store) {
        Label again = new Label();
        pushInt(0);
        code.visitVarInsn(ISTORE, ELEMENT);
        code.visitLabel(again);
        storeOne(store);
        code.visitIincInsn(ELEMENT, 1);
        code.visitVarInsn(ILOAD, ELEMENT);
        pushInt(store.target().size());
        code.visitJumpInsn(IF_ICMPLT, again);
    }

    private void reduce(StoreReduction statement) {
        Type type = Type.getType(Reduction.class);
        code.visitFieldInsn(
                GETSTATIC, type.getInternalName(), statement.reduction().name(), type.getDescriptor());
        code.visitVarInsn(ALOAD, MEMORY);
        pushInt(statement.vector().slot());
        pushInt(statement.vector().slot() + statement.vector().size());
        pushInt(statement.target().slot());
        code.visitMethodInsn(INVOKEVIRTUAL, type.getInternalName(), "apply", "([DIII)V", false);
    }

    /** Pushes the index of a scalar, or of the current element of a vector. */
    private void pushIndex(int first, Term term) {
        if (term.isVector()) {
            pushSum(first, ELEMENT);
        } else {
            pushInt(first);
        }
    }

    /** Pushes a constant plus a local variable. */
    private void pushSum(int base, int variable) {
        pushInt(base);
        code.visitVarInsn(ILOAD, variable);
        code.visitInsn(IADD);
    }

    /** Builds a large int from two halves, since the constant pool has no room for every slot of a large memory. */
    private void pushInt(int value) {
        if (value == (short) value) {
            code.visitIntInsn(SIPUSH, value);
            return;
        }
        code.visitLdcInsn(value & ~Short.MAX_VALUE);
        code.visitIntInsn(SIPUSH, value & Short.MAX_VALUE);
        code.visitInsn(IOR);
    }
}
