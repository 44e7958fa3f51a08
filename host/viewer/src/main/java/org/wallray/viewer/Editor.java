package org.wallray.viewer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.scene.ItuMaterial;
import org.wallray.internal.model.scene.Material;
import org.wallray.internal.model.scene.RatedMaterial;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Storey;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Names;
import org.wallray.internal.model.value.Quantities;
import org.wallray.internal.model.value.Range;
import org.wallray.internal.model.value.Text;

/** What the editing tools do with the mouse and the keys. Points are in the plan. */
final class Editor {
  static final char ENTER = '\n';
  static final char ESCAPE = 27;
  static final char DELETE = 127;

  /** Screen pixels, before any HiDPI scaling. */
  private static final double GRAB_PIXELS = 14;

  private static final double SNAP_PIXELS = 9;

  enum Tool {
    NONE(""),
    WALL("Draw: click from corner to corner, or drag. Shift: no snapping. Esc ends."),
    SELECT("Select: drag a wall or its corner. M: material, K: thickness, Delete."),
    ERASE("Erase: click a wall or a transmitter, or drag a box to cut it out."),
    RULER("Scale: click two points whose distance you know.");

    final String hint;

    Tool(String hint) {
      this.hint = hint;
    }
  }

  private final ViewState session;
  Tool tool = Tool.NONE;
  @Nullable Prompt prompt;

  /** Where the wall, the measurement or the box under way begins. */
  @Nullable Vec anchor;

  /** The measurement's other end, while its length is asked for. */
  @Nullable Vec measuredTo;

  boolean snaps = true;

  /** An index among the storey's walls, or -1. */
  int selected = -1;

  private @Nullable Function<Vec, Scene> drag;
  private Material material = ItuMaterial.named("brick");
  private double thickness = 0.1;

  Editor(ViewState session) {
    this.session = session;
  }

  private Edits edits() {
    return new Edits(session.history.now(), session.storey);
  }

  private double metres(double pixels) {
    return pixels * session.uiScale * session.camera.metresAPixel();
  }

  /** Forgets all that refers to a version or a storey that is no longer shown. */
  void reset() {
    if (drag != null) {
      session.show(session.history.now());
    }
    anchor = null;
    measuredTo = null;
    prompt = null;
    drag = null;
    selected = -1;
  }

  /** Whether a change of the scene from elsewhere would interrupt the user. */
  boolean isBusy() {
    return drag != null || prompt != null;
  }

  boolean isDragging() {
    return drag != null;
  }

  /** Returns whether a drag from here is the editor's, and no pan. */
  boolean press(Vec at) {
    if (prompt != null) {
      return false;
    }
    if (tool == Tool.WALL || tool == Tool.RULER || tool == Tool.ERASE) {
      anchor = anchor == null ? aim(at) : anchor;
      return true;
    }
    int transmitter = edits().transmitterAt(at, metres(GRAB_PIXELS));
    selected =
        transmitter < 0 && tool == Tool.SELECT ? edits().wallAt(at, metres(SNAP_PIXELS)) : -1;
    if (transmitter >= 0) {
      drag = to -> edits().withTransmitterMoved(transmitter, Snapping.rounded(to));
    } else if (selected >= 0) {
      drag = wallDrag(selected, at);
    }
    return drag != null;
  }

  /** By a corner it moves that corner, and elsewhere the whole wall. */
  private Function<Vec, Scene> wallDrag(int index, Vec from) {
    List<Vec> points = edits().parts().get(index).wall().points();
    Vec corner = Collections.min(points, Comparator.comparingDouble(from::distance));
    Vec neighbour = points.get(points.indexOf(corner) == 0 ? 1 : points.indexOf(corner) - 1);
    boolean byCorner = corner.distance(from) < metres(GRAB_PIXELS);
    Edits others = new Edits(edits().withoutWall(index), session.storey);
    return to -> {
      Vec target =
          snapping(others)
              .of(byCorner ? to : corner.plus(to.minus(from)), byCorner ? neighbour : corner);
      if (byCorner && points.contains(target)) {
        return edits().scene();
      }
      return edits()
          .changing(
              index,
              wall ->
                  wall.moved(
                      point ->
                          point.equals(corner)
                              ? target
                              : byCorner
                                  ? point
                                  : Snapping.rounded(point.plus(target.minus(corner)))));
    };
  }

  private Snapping snapping(Edits walls) {
    return new Snapping(
        walls.parts().stream().map(Storey.Part::wall).toList(), snaps ? metres(SNAP_PIXELS) : 0);
  }

  /** Where a click here would land. */
  Vec aim(Vec at) {
    return tool == Tool.ERASE ? Snapping.rounded(at) : snapping(edits()).of(at, anchor);
  }

  void dragTo(Vec at) {
    if (drag != null) {
      session.show(drag.apply(at));
    }
  }

  void release(Vec at, boolean moved) {
    Function<Vec, Scene> finished = drag;
    drag = null;
    Vec from = anchor;
    Vec to = aim(at);
    if (finished != null && moved) {
      session.edit(() -> finished.apply(at));
    } else if (from != null && tool == Tool.ERASE) {
      anchor = null;
      session.edit(
          () -> moved ? edits().erased(Box.around(List.of(from, to))) : withoutThingAt(at));
    } else if (from != null && from.distance(to) > metres(SNAP_PIXELS / 2)) {
      if (tool == Tool.WALL) {
        session.edit(
            () ->
                edits()
                    .withWall(
                        Wall.Run.straight(from, to, thickness, forThickness(material, thickness))));
        anchor = moved ? null : to;
      } else {
        askDistance(from, to);
      }
    }
  }

  private Scene withoutThingAt(Vec at) {
    int transmitter = edits().transmitterAt(at, metres(GRAB_PIXELS));
    int wall = edits().wallAt(at, metres(SNAP_PIXELS));
    return transmitter >= 0
        ? edits().withoutTransmitter(transmitter)
        : wall >= 0 ? edits().withoutWall(wall) : edits().scene();
  }

  private void askDistance(Vec from, Vec to) {
    measuredTo = to;
    prompt =
        new Prompt(
            (session.needsScale()
                    ? ""
                    : "That is now " + Text.number(from.distance(to), 4) + " m. ")
                + "Its true length in metres:",
            text -> {
              session.rescale(
                  Quantities.number(text, new Range(0.01, Limits.EXTENT_METRES))
                      / from.distance(to));
              tool = Tool.NONE;
            });
  }

  /** Returns whether the key was the editor's. */
  boolean type(char typed) {
    if (prompt != null) {
      answer(prompt, typed);
      return true;
    }
    char key = Character.toLowerCase(typed);
    if (session.needsScale() && "lvxtimkg".indexOf(key) >= 0) {
      session.message = "Set the scale first: R, then two clicks.";
      return true;
    }
    Vec cursor = session.camera.toPlan(session.cursor);
    switch (key) {
      case 'l' -> take(Tool.WALL);
      case 'v' -> take(Tool.SELECT);
      case 'x' -> take(Tool.ERASE);
      case 'r' -> take(Tool.RULER);
      case 't' -> session.edit(() -> edits().withTransmitter(Snapping.rounded(cursor)));
      case 'i' -> editRadioAt(cursor);
      case 'm' ->
          prompt = new Prompt("Material, such as concrete, glass or 6 dB:", this::setMaterial);
      case 'k' -> prompt = new Prompt("Thickness in metres:", this::setThickness);
      case DELETE, '\b' -> {
        session.edit(() -> selected >= 0 ? edits().withoutWall(selected) : withoutThingAt(cursor));
        reset();
      }
      case ESCAPE -> {
        tool = anchor == null && selected < 0 ? Tool.NONE : tool;
        reset();
        return false;
      }
      default -> {
        return false;
      }
    }
    return true;
  }

  private void editRadioAt(Vec cursor) {
    int index = edits().transmitterAt(cursor, metres(GRAB_PIXELS));
    if (index < 0) {
      session.message = "Point at a transmitter first.";
    } else {
      prompt = RadioPrompts.first(session, edits().radiosWith(index));
    }
  }

  private void take(Tool other) {
    tool = tool == other ? Tool.NONE : other;
    reset();
  }

  private void answer(Prompt asked, char key) {
    if (key != ENTER && key != ESCAPE) {
      prompt = key == DELETE ? asked : asked.after(key);
      return;
    }
    try {
      // An answer may ask the next question.
      prompt = null;
      if (key == ENTER) {
        asked.answer().accept(asked.typed().strip());
      }
      anchor = measuredTo == null ? anchor : null;
      measuredTo = null;
    } catch (InputException e) {
      prompt = asked;
      session.message = String.valueOf(e.getMessage());
    }
  }

  private void setMaterial(String name) {
    Material named =
        Material.find(name)
            .filter(RatedMaterial.class::isInstance)
            .or(
                () ->
                    edits().scene().materials().stream()
                        .filter(own -> Names.key(own.name()).equals(Names.key(name)))
                        .findFirst())
            .orElseGet(() -> Material.named(name));
    material = named;
    changeSelected(
        wall ->
            wall instanceof Wall.Run run
                ? new Wall.Run(
                    run.points(),
                    List.of(new Wall.Layer(forThickness(named, run.thickness()), run.thickness())))
                : wall.withMaterials(any -> named));
  }

  /** A loss becomes a conductivity for one thickness, so its name must tell which. */
  private static Material forThickness(Material given, double metres) {
    return given instanceof RatedMaterial rated && rated.thickness() == null
        ? given.renamed(given.name() + ", " + Text.number(metres) + " m")
        : given;
  }

  private void setThickness(String text) {
    double metres = Wall.Layer.parseThickness(text);
    thickness = metres;
    changeSelected(
        wall -> {
          if (wall instanceof Wall.Run run) {
            return new Wall.Run(run.points(), Rescaling.layers(run, metres / run.thickness()));
          }
          throw new InputException("a polygon has no thickness; drag its corners");
        });
  }

  private void changeSelected(UnaryOperator<Wall> change) {
    if (selected >= 0) {
      session.edit(() -> edits().changing(selected, change));
    }
  }

  /** The selected wall as it is shown, which during a drag is not yet as it is kept. */
  Optional<Wall> selection() {
    return selected < 0
        ? Optional.empty()
        : Optional.of(new Edits(session.scene, session.storey).parts().get(selected).wall());
  }

  /** For the status panel. */
  List<String> lines() {
    List<String> lines = new ArrayList<>();
    if (session.needsScale()) {
      lines.add("The picture's scale is not set.");
    }
    if (tool == Tool.WALL) {
      lines.add(
          "New walls: "
              + Text.printable(material.name())
              + " (M), "
              + Text.number(thickness)
              + " m (K)");
    }
    selection()
        .ifPresent(
            wall ->
                lines.add(
                    "Selected: "
                        + Text.printable(
                            wall.materials().stream()
                                .map(Material::name)
                                .collect(Collectors.joining(" + ")))
                        + (wall instanceof Wall.Run run
                            ? ", " + Text.number(run.thickness(), 3) + " m"
                            : "")));
    if (prompt != null) {
      lines.add(prompt.line());
    } else if (tool != Tool.NONE) {
      lines.add(tool.hint);
    }
    return lines;
  }
}
