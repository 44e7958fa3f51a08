package org.wallray.internal.analysis.job;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * The few values that were used last. Keys are compared and not hashed: hashing a long list of
 * walls reads all of it, while comparing it with itself or with another plan's is soon done.
 */
public final class Recent<K, V> {
  private final int capacity;
  private final Consumer<V> release;
  private final Deque<Map.Entry<K, V>> entries = new ArrayDeque<>();

  /** {@code release} hears each value that is dropped. */
  public Recent(int capacity, Consumer<V> release) {
    this.capacity = capacity;
    this.release = release;
  }

  public V get(K key, Supplier<V> maker) {
    for (Iterator<Map.Entry<K, V>> known = entries.iterator(); known.hasNext(); ) {
      Map.Entry<K, V> entry = known.next();
      if (entry.getKey().equals(key)) {
        known.remove();
        entries.addFirst(entry);
        return entry.getValue();
      }
    }
    if (entries.size() == capacity) {
      release.accept(entries.removeLast().getValue());
    }
    V value = maker.get();
    entries.addFirst(Map.entry(key, value));
    return value;
  }

  boolean isEmpty() {
    return entries.isEmpty();
  }

  /** Releases every value, even if releasing one fails. */
  void clear() {
    if (!entries.isEmpty()) {
      try {
        release.accept(entries.removeLast().getValue());
      } finally {
        clear();
      }
    }
  }
}
