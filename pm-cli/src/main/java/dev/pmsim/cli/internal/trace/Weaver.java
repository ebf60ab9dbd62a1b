package dev.pmsim.cli.internal.trace;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Adds calls of {@link Probe} to a class's landmarks. Methods keep their names and line numbers, so
 * breakpoints and stack traces are as they are without a trace.
 */
final class Weaver extends ClassVisitor {
  private static final String PROBE = Type.getInternalName(Probe.class);

  private final String owner;

  private Weaver(String owner, ClassVisitor next) {
    super(Opcodes.ASM9, next);
    this.owner = owner;
  }

  static byte[] weave(String owner, byte[] code) {
    boolean untouched = !owner.equals(Landmarks.HANDLER);
    for (Landmark landmark : Landmarks.ALL) {
      untouched &= !landmark.owner().equals(owner);
    }
    if (untouched) {
      return code;
    }
    ClassReader reader = new ClassReader(code);
    ClassWriter writer = new ClassWriter(reader, ClassWriter.COMPUTE_MAXS);
    reader.accept(new Weaver(owner, writer), 0);
    return writer.toByteArray();
  }

  @Override
  public MethodVisitor visitMethod(
      int access, String name, String descriptor, String signature, String[] exceptions) {
    MethodVisitor next = super.visitMethod(access, name, descriptor, signature, exceptions);
    if (owner.equals(Landmarks.HANDLER) && name.startsWith("post")) {
      Parameter work = Parameter.find(access, descriptor, "Runnable");
      return work == null ? next : new Followed(next, work);
    }
    for (Landmark landmark : Landmarks.ALL) {
      if (landmark.owner().equals(owner) && landmark.method().equals(name)) {
        String type = landmark.subjectType();
        Parameter subject = type == null ? null : Parameter.find(access, descriptor, type);
        if (type == null || subject != null) {
          return new Timed(next, landmark, subject, Type.getReturnType(descriptor));
        }
      }
    }
    return next;
  }

  /** The stack must hold the arguments that precede the calling class. */
  private void callProbe(MethodVisitor code, String name, String arguments, String result) {
    code.visitLdcInsn(Type.getObjectType(owner.replace('.', '/')));
    String descriptor = "(" + arguments + "Ljava/lang/Class;)" + result;
    code.visitMethodInsn(Opcodes.INVOKESTATIC, PROBE, name, descriptor, false);
  }

  /** Turns a primitive on top of the stack into its text. */
  private static void box(MethodVisitor code, Type type) {
    if (type.getSort() < Type.ARRAY) {
      boolean narrow = type.getSort() == Type.BYTE || type.getSort() == Type.SHORT;
      String descriptor = "(" + (narrow ? Type.INT_TYPE : type) + ")Ljava/lang/String;";
      code.visitMethodInsn(Opcodes.INVOKESTATIC, "java/lang/String", "valueOf", descriptor, false);
    }
  }

  private record Parameter(Type type, int slot) {
    /** The first one whose type has this simple name. */
    static @Nullable Parameter find(int access, String descriptor, String simpleName) {
      int slot = (access & Opcodes.ACC_STATIC) == 0 ? 1 : 0;
      for (Type type : Type.getArgumentTypes(descriptor)) {
        if (("." + type.getClassName().replace('$', '.')).endsWith("." + simpleName)) {
          return new Parameter(type, slot);
        }
        slot += type.getSize();
      }
      return null;
    }
  }

  /** Begins a method with {@code work = Probe.follow(work)}. */
  private final class Followed extends MethodVisitor {
    private final Parameter work;

    Followed(MethodVisitor next, Parameter work) {
      super(Opcodes.ASM9, next);
      this.work = work;
    }

    @Override
    public void visitCode() {
      mv.visitCode();
      mv.visitVarInsn(Opcodes.ALOAD, work.slot());
      callProbe(mv, "follow", "Ljava/lang/Runnable;", "Ljava/lang/Runnable;");
      mv.visitVarInsn(Opcodes.ASTORE, work.slot());
    }
  }

  /** Reports a method's entry, each of its returns, and whatever it throws. */
  private final class Timed extends MethodVisitor {
    private final Landmark landmark;
    private final @Nullable Parameter subject;
    private final Type result;
    private final Label body = new Label();

    Timed(MethodVisitor next, Landmark landmark, @Nullable Parameter subject, Type result) {
      super(Opcodes.ASM9, next);
      this.landmark = landmark;
      this.subject = subject;
      this.result = result;
    }

    @Override
    public void visitCode() {
      mv.visitCode();
      if (subject == null) {
        mv.visitInsn(Opcodes.ACONST_NULL);
      } else {
        mv.visitVarInsn(subject.type().getOpcode(Opcodes.ILOAD), subject.slot());
        box(mv, subject.type());
      }
      mv.visitLdcInsn(Landmarks.ALL.indexOf(landmark));
      callProbe(mv, "enter", "Ljava/lang/Object;I", "V");
      mv.visitLabel(body);
    }

    @Override
    public void visitInsn(int opcode) {
      if (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN) {
        if (opcode == Opcodes.RETURN) {
          mv.visitInsn(Opcodes.ACONST_NULL);
        } else {
          mv.visitInsn(result.getSize() == 2 ? Opcodes.DUP2 : Opcodes.DUP);
          box(mv, result);
        }
        callProbe(mv, "returned", "Ljava/lang/Object;", "V");
      }
      mv.visitInsn(opcode);
    }

    /** The handler is declared last, so that the method's own ones catch first. */
    @Override
    public void visitMaxs(int maxStack, int maxLocals) {
      Label handler = new Label();
      mv.visitTryCatchBlock(body, handler, handler, null);
      mv.visitLabel(handler);
      mv.visitFrame(Opcodes.F_FULL, 0, new Object[0], 1, new Object[] {"java/lang/Throwable"});
      mv.visitInsn(Opcodes.DUP);
      callProbe(mv, "threw", "Ljava/lang/Throwable;", "V");
      mv.visitInsn(Opcodes.ATHROW);
      mv.visitMaxs(maxStack, maxLocals);
    }
  }
}
