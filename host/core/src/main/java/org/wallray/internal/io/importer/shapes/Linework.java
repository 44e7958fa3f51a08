package org.wallray.internal.io.importer.shapes;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.locationtech.jts.geom.Geometry;
import org.wallray.internal.model.value.LengthUnit;

/** A drawing as lines and filled areas on layers, in its own units. */
public interface Linework {
  /** Whether a layer shows in the program that made the drawing. */
  enum Showing {
    ON,
    OFF,
    FROZEN,
    /** A page's pen. It shows, but is a wall only where it is asked for by name. */
    DASHED,
    /** The same for paint that is far more see-through than the rest. */
    FAINT;

    boolean isWeak() {
      return this == DASHED || this == FAINT;
    }
  }

  /** {@code lines} counts the sides of filled areas too. */
  record DrawingLayer(long lines, Showing showing) {}

  /** Hears a drawing's contents. Suppliers keep it from paying for what it does not want. */
  interface Visitor {
    /** {@code blocks} are the names of those that hold the lines, innermost first. */
    void lines(String layer, Collection<String> blocks, int count, Supplier<List<Stroke>> lines);

    /** Its {@code outline} costs less than the area, and is never refused. */
    void area(
        String layer,
        Collection<String> blocks,
        int sides,
        Supplier<Geometry> area,
        Supplier<List<Stroke>> outline);

    void skipped(String layer, String reason);
  }

  /** In order of name. */
  Map<String, DrawingLayer> layers();

  /** The unit that the file claims, if any. */
  Optional<LengthUnit> unit();

  /**
   * A block on a frozen layer is hidden with all that it holds, unless that layer is {@code
   * thawed}.
   */
  void visit(Predicate<String> thawed, Visitor visitor);
}
