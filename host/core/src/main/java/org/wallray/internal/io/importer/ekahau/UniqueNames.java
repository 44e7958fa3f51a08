package org.wallray.internal.io.importer.ekahau;

import java.util.HashSet;
import java.util.Set;
import org.wallray.internal.model.value.Names;

/** A project tells things apart by their ids, and a scene by their names. */
final class UniqueNames {
  private final Set<String> taken = new HashSet<>();

  /** The name itself the first time, and then such as "Door (2)". */
  String take(String name) {
    String free = name;
    for (int number = 2; !taken.add(Names.key(free)); number++) {
      free = name + " (" + number + ")";
    }
    return free;
  }
}
