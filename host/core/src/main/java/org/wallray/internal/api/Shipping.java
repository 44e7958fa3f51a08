package org.wallray.internal.api;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.List;

/**
 * Values as bytes for another process of the same release: for Spark, whose Kryo cannot make
 * records, and for Python's pickle.
 */
public final class Shipping {
  private Shipping() {}

  /** A view of part of a list cannot be written as it is. */
  private static final class CopyingLists extends ObjectOutputStream {
    CopyingLists(ByteArrayOutputStream bytes) throws IOException {
      super(bytes);
      enableReplaceObject(true);
    }

    @Override
    protected Object replaceObject(Object value) {
      return value instanceof List<?> list && !(value instanceof Serializable)
          ? List.copyOf(list)
          : value;
    }
  }

  public static byte[] pack(Serializable value) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new CopyingLists(bytes)) {
      out.writeObject(value);
    }
    return bytes.toByteArray();
  }

  public static <T> T unpack(byte[] bytes, Class<T> type) throws IOException {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return type.cast(in.readObject());
    } catch (ClassNotFoundException e) {
      throw new IOException("the two processes have different jars of wallray", e);
    }
  }
}
