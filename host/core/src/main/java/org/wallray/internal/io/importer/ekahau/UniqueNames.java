package org.wallray.internal.io.importer.ekahau;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.wallray.internal.model.value.Names;

/** A project tells things apart by their ids, and a scene by their names. */
final class UniqueNames {
  private final Set<String> taken = new HashSet<>();
  private final Map<String, Integer> repeats = new HashMap<>();

  /** The name itself the first time, and then such as "Door (2)". */
  String take(String name) {
    String free = name;
    while (!taken.add(Names.key(free))) {
      free = name + " (" + (1 + repeats.merge(Names.key(name), 1, Integer::sum)) + ")";
    }
    return free;
  }
}
