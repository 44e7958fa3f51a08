package org.wallray.viewer;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.wallray.Multipath;
import org.wallray.SignalPath;
import org.wallray.internal.io.picture.Canvas;
import org.wallray.internal.io.picture.ColourMap;
import org.wallray.internal.io.picture.ColourScale;
import org.wallray.internal.io.picture.Frame;
import org.wallray.internal.io.picture.PlanPicture;
import org.wallray.internal.io.picture.Typeface;
import org.wallray.internal.io.picture.Underlay;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Outlines.Outline;
import org.wallray.internal.model.scene.AccessPoint;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.value.Text;

/** Draws all that is not the field: the walls on one see-through layer, and the rest on another. */
final class Overlay {
  private static final Color PANEL = new Color(255, 255, 255, 225);
  private static final Color ERROR = new Color(0xb00020);
  private static final Color WARNING = new Color(0x8a4b00);
  private static final int SHOWN_WARNINGS = 3;
  private static final double TEXT_PIXELS = 14;
  private static final int SHOWN_PATHS = 6;
  private static final int ERROR_LINES = 4;

  private final ViewState session;
  private final Canvas canvas;
  private final Frame frame;
  private final double size;

  Overlay(ViewState session) {
    this.session = session;
    Camera camera = session.camera;
    canvas = Canvas.clear(camera.width(), camera.height());
    frame = new Frame(canvas, 0, 0, camera.width(), camera.height(), camera.visible());
    size = TEXT_PIXELS * session.uiScale;
  }

  /**
   * Without a map, the walls lie on white paper, in a colour that tells them from the picture's.
   */
  Canvas walls(List<Outline> outlines, @Nullable Underlay underlay) {
    if (!session.isLit()) {
      canvas.fill(frame.area(), Color.WHITE);
    }
    if (underlay != null) {
      underlay.draw(frame, session.plan());
    }
    Color colour = session.isLit() ? new Color(ColourScale.WALL) : ColourMap.distinct(0);
    PlanPicture.drawWalls(frame, outlines, material -> colour);
    return canvas;
  }

  Canvas marks(
      @Nullable Picture picture, ColourScale scale, @Nullable Multipath channel, String error) {
    if (channel != null) {
      drawPaths(channel);
    }
    new EditMarks(session, frame, size).draw();
    for (AccessPoint device : AccessPoint.of(session.plan().transmitters())) {
      Vec at = device.site().at();
      canvas.marker(frame.x(at.x()), frame.y(at.y()), 0.4 * size, PlanPicture.TRANSMITTER);
      canvas.label(
          Text.printable(device.label()),
          frame.x(at.x()) + 0.7 * size,
          frame.y(at.y()) - 0.7 * size,
          size,
          Canvas.Align.LEFT);
    }
    List<String> status =
        new ArrayList<>(
            List.of(
                session.scene.storeys().mention("", session.storey, ", ")
                    + Text.hertz(
                        session
                            .band()
                            .filter(any -> session.view.isOfPower())
                            .orElse(session.scene.frequency()))
                    + ", "
                    + (picture == null ? "starting" : picture.caption())));
    Optional<Picture.Servers> service = Optional.ofNullable(picture).flatMap(Picture::service);
    service.ifPresent(servers -> status.addAll(wrapped(servers.summary())));
    status.addAll(session.editor.lines());
    status.addAll(wrapped(session.message));
    panel(status, false, 0, Canvas.INK);
    List<String> trouble =
        !error.isEmpty()
            ? wrapped(error)
            : picture == null ? List.of() : warnings(picture.warnings());
    if (!trouble.isEmpty()) {
      panel(trouble, false, size * (1.4 * status.size() + 1), error.isEmpty() ? WARNING : ERROR);
    }
    List<String> corner = new ArrayList<>(session.help ? ViewState.HELP : List.of("H: help"));
    Vec at = session.camera.toPlan(session.cursor);
    if (picture != null && session.cursor.x() >= 0 && !session.needsScale()) {
      corner.add(Text.format("(%.3f, %.3f) m: %s", at.x(), at.y(), picture.describe(at)));
    }
    panel(corner, false, canvas.height() - size * (1.4 * corner.size() + 1.6), Canvas.INK);
    if (!session.needsScale()) {
      drawBars(scale);
    }
    return canvas;
  }

  private List<String> warnings(List<String> all) {
    List<String> lines = new ArrayList<>();
    all.stream()
        .limit(SHOWN_WARNINGS)
        .forEach(warning -> lines.addAll(wrapped("Warning: " + session.wording.apply(warning))));
    if (all.size() > SHOWN_WARNINGS) {
      lines.add("and " + (all.size() - SHOWN_WARNINGS) + " more warnings");
    }
    return lines;
  }

  private void drawPaths(Multipath channel) {
    List<SignalPath> paths =
        channel.paths().subList(0, Math.min(SHOWN_PATHS, channel.paths().size()));
    List<String> lines =
        new ArrayList<>(
            List.of(
                paths.isEmpty()
                    ? "No path arrives here"
                    : channel.paths().size()
                        + " paths, "
                        + Text.delaySpreads(
                            channel.point().z().isPresent(),
                            channel.rmsDelaySpreadSeconds(),
                            channel.pointSourceDelaySpreadSeconds())));
    for (int i = paths.size() - 1; i >= 0; i--) {
      SignalPath path = paths.get(i);
      List<Vec> corners = path.points().stream().map(at -> new Vec(at.x(), at.y())).toList();
      double width = size * (0.2 - 0.025 * i);
      canvas.clipped(
          frame.area(),
          () -> {
            canvas.stroke(frame.path(corners), Canvas.INK, width + size / 8);
            canvas.stroke(frame.path(corners), Color.WHITE, width);
          });
      lines.add(
          1,
          Canvas.shortened(
              Text.format(
                  "%.1f dB, %.1f ns, %s",
                  path.levelDb(), 1e9 * path.delaySeconds(), Text.printable(path.walls())),
              size,
              26 * size));
    }
    canvas.marker(
        frame.x(channel.point().x()),
        frame.y(channel.point().y()),
        0.3 * size,
        ColourMap.distinct(0));
    panel(lines, true, canvas.height() - size * (1.4 * lines.size() + 5), Canvas.INK);
  }

  private void drawBars(ColourScale scale) {
    int height = (int) Math.min(20 * size, canvas.height() / 2.0);
    int left = (int) (canvas.width() - 6.6 * size);
    if (session.isLit() && session.view != View.SERVER && left > 0 && height > 2 * size) {
      canvas.fill(
          new Rectangle2D.Double(left - 0.6 * size, 3 * size, 6.7 * size, height + 2 * size),
          PANEL);
      scale.drawBar(canvas, left, (int) (4 * size), height, size);
    }
    double metres = Scene.roundStep(5 * size * session.camera.metresAPixel());
    double length = metres / session.camera.metresAPixel();
    double right = canvas.width() - 1.3 * size;
    canvas.fill(
        new Rectangle2D.Double(
            right - length - 0.8 * size,
            canvas.height() - 3.3 * size,
            length + 1.6 * size,
            2.8 * size),
        PANEL);
    canvas.fill(
        new Rectangle2D.Double(right - length, canvas.height() - 1.4 * size, length, size / 4),
        Canvas.INK);
    canvas.text(
        metres < 1 ? Text.number(metres * 1000) + " mm" : Text.number(metres) + " m",
        right - length / 2,
        canvas.height() - 2.3 * size,
        size,
        Canvas.Align.CENTRE,
        Canvas.INK);
  }

  private void panel(List<String> lines, boolean onRight, double top, Color colour) {
    double width =
        lines.stream().mapToDouble(line -> Typeface.width(line, size)).max().orElse(0) + size;
    double left = onRight ? canvas.width() - width - size / 2 : size / 2;
    canvas.fill(
        new Rectangle2D.Double(left, top + size / 2, width, size * (1.4 * lines.size() + 0.6)),
        PANEL);
    for (int i = 0; i < lines.size(); i++) {
      canvas.text(
          lines.get(i),
          left + size / 2,
          top + size * (1.5 + 1.4 * i),
          size,
          Canvas.Align.LEFT,
          colour);
    }
  }

  private List<String> wrapped(String text) {
    List<String> lines = new ArrayList<>(List.of(""));
    for (String word : Text.printable(text).split(" ", -1)) {
      String longer = (lines.get(lines.size() - 1) + " " + word).strip();
      if (Typeface.width(longer, size) < canvas.width() - 10 * size) {
        lines.set(lines.size() - 1, longer);
      } else {
        lines.add(word);
      }
    }
    return lines.stream().filter(line -> !line.isEmpty()).limit(ERROR_LINES).toList();
  }
}
