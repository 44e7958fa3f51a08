package org.wallray.viewer;

import java.awt.Color;
import java.util.List;
import org.wallray.internal.io.picture.Canvas;
import org.wallray.internal.io.picture.Frame;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Outlines;
import org.wallray.internal.model.value.Text;

/** Draws the selected wall, and the wall, measurement or box that is under way. */
record EditMarks(ViewState session, Frame frame, double size) {
  private static final Color ACTIVE = new Color(0xff6a00);

  void draw() {
    Editor editor = session.editor;
    editor
        .selection()
        .ifPresent(
            wall -> {
              Outlines.of(List.of(wall), Vec.ZERO)
                  .forEach(
                      outline ->
                          Outlines.rings(outline.polygon())
                              .forEach(ring -> line(Outlines.points(ring))));
              wall.points().forEach(this::handle);
            });
    if (editor.tool == Editor.Tool.NONE || editor.tool == Editor.Tool.SELECT) {
      return;
    }
    Vec from = editor.anchor;
    Vec to =
        editor.measuredTo != null
            ? editor.measuredTo
            : editor.aim(session.camera.toPlan(session.cursor));
    if (from != null && editor.tool == Editor.Tool.ERASE) {
      line(List.of(from, new Vec(from.x(), to.y()), to, new Vec(to.x(), from.y()), from));
    } else if (from != null) {
      line(List.of(from, to));
      handle(from);
      if (!session.needsScale()) {
        frame
            .canvas()
            .label(
                Text.format("%.2f m", from.distance(to)),
                frame.x(to.x()) + size,
                frame.y(to.y()) - size,
                size,
                Canvas.Align.LEFT);
      }
    }
    handle(to);
  }

  private void line(List<Vec> points) {
    frame
        .canvas()
        .clipped(frame.area(), () -> frame.canvas().stroke(frame.path(points), ACTIVE, size / 6));
  }

  private void handle(Vec at) {
    if (frame.data().contains(at)) {
      frame.canvas().marker(frame.x(at.x()), frame.y(at.y()), 0.25 * size, ACTIVE);
    }
  }
}
