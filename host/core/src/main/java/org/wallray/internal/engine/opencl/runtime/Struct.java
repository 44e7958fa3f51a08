package org.wallray.internal.engine.opencl.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.value.Packaged;

/**
 * The layout of a struct, read from its one declaration in kernels-cl. The host packs and unpacks
 * by field name, so a field that is moved, added or retyped there cannot silently shift the others.
 */
public final class Struct {
  private static final Map<String, Integer> WORDS_OF_TYPE =
      Map.of("int", 1, "uint", 1, "float", 1, "ulong", 2, "float2", 2, "Complex", 2, "float4", 4);

  /** {@code offset} counts 4-byte words; {@code type} is that of an array's elements. */
  public record Member(String name, String type, int offset) {}

  private final String name;
  private final List<Member> members = new ArrayList<>();
  private int words;
  private int alignment = 1;

  /** The struct {@code typedef struct { ... } name;} of a file. Nested ones are flattened. */
  public static Struct declaredIn(String file, String name) {
    return declaredIn(List.of(file), name);
  }

  /** The same, where the nested ones are declared in other files. */
  public static Struct declaredIn(List<String> files, String name) {
    return new Struct(
        files.stream().map(file -> Packaged.text("kernels/" + file)).collect(Collectors.joining()),
        name);
  }

  Struct(String source, String name) {
    this.name = name;
    int end = source.indexOf("} " + name + ";");
    if (end < 0) {
      throw new IllegalStateException("no struct " + name + " is declared");
    }
    for (String line : source.substring(source.lastIndexOf('{', end) + 1, end).split("\n", -1)) {
      int semicolon = line.indexOf(';');
      int comment = line.indexOf("//");
      if (semicolon >= 0 && (comment < 0 || comment > semicolon)) {
        String[] typeAndNames = line.substring(0, semicolon).strip().split(" ", 2);
        for (String declarator : typeAndNames[1].split(",", -1)) {
          declare(source, typeAndNames[0], declarator.strip());
        }
      }
    }
    align(alignment);
  }

  private void declare(String source, String type, String declarator) {
    Integer size = WORDS_OF_TYPE.get(type);
    if (size == null) {
      Struct inner = new Struct(source, type);
      align(inner.alignment);
      for (Member member : inner.members) {
        members.add(
            new Member(
                (declarator + "." + member.name).intern(), member.type, words + member.offset));
      }
      words += inner.words;
      return;
    }
    int bracket = declarator.indexOf('[');
    align(size);
    // Interned, so that comparing it with a literal is quick.
    members.add(
        new Member(
            (bracket < 0 ? declarator : declarator.substring(0, bracket)).intern(),
            type.intern(),
            words));
    words +=
        size
            * (bracket < 0
                ? 1
                : Integer.parseInt(declarator.substring(bracket + 1, declarator.length() - 1)));
  }

  /** OpenCL aligns each scalar and vector to its own size. */
  private void align(int to) {
    alignment = Math.max(alignment, to);
    words = (words + to - 1) / to * to;
  }

  public String name() {
    return name;
  }

  public List<Member> members() {
    return members;
  }

  /** The size in 4-byte words, with padding. */
  public int words() {
    return words;
  }

  public long bytes() {
    return (long) Integer.BYTES * words;
  }

  /** Words from the struct's start to a field of the given type. */
  public int offset(String type, String field) {
    for (Member member : members) {
      if (member.name.equals(field) && member.type.equals(type)) {
        return member.offset;
      }
    }
    throw new IllegalStateException(name + " has no field " + type + " " + field);
  }

  /** Starts one more of these at the end of some words. */
  public Packer appendTo(Words target) {
    return new Packer(target);
  }

  /** Takes every field, in the declared order and with the declared type. */
  public final class Packer {
    private final Words target;
    private final int start;
    private int next;

    private Packer(Words target) {
      this.target = target;
      start = target.size();
    }

    public Packer whole(String field, int value) {
      moveTo("int", field).add(value);
      return this;
    }

    public Packer bits(String field, long value) {
      moveTo("ulong", field).add((int) value).add((int) (value >>> 32));
      return this;
    }

    public Packer real(String field, double value) {
      moveTo("float", field).addReal(value);
      return this;
    }

    public Packer vector(String field, Vec value) {
      moveTo("float2", field).add(value);
      return this;
    }

    public Packer complex(String field, Complex value) {
      moveTo("Complex", field).add(value);
      return this;
    }

    /** Checks that no field was left out. */
    public void end() {
      if (next < members.size()) {
        throw new IllegalStateException(name + "." + members.get(next).name + " was not packed");
      }
      padTo(words);
    }

    private Words moveTo(String type, String field) {
      Member member = next < members.size() ? members.get(next++) : null;
      if (member == null || !member.name.equals(field) || !member.type.equals(type)) {
        throw new IllegalStateException(
            name + " has " + member + " where " + type + " " + field + " was packed");
      }
      padTo(member.offset);
      return target;
    }

    private void padTo(int offset) {
      while (target.size() < start + offset) {
        target.add(0);
      }
    }
  }
}
