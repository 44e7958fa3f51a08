package org.wallray.viewer;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.wallray.Multipath;
import org.wallray.internal.io.picture.ColourMap;
import org.wallray.internal.io.picture.ColourScale;
import org.wallray.internal.io.picture.Underlay;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Outlines;
import org.wallray.internal.model.scene.Backdrops;
import org.wallray.internal.model.scene.Wall;

/** Puts a session on the window, redrawing only the layers that have changed. */
final class Display {
  private static final double WAVE_RADIANS_A_SECOND = 2 * Math.PI;
  private static final ColourScale PHASE =
      new ColourScale(ColourMap.CYCLIC, -180, 180, "phase (degrees)");
  private static final ColourScale WAVE =
      new ColourScale(ColourMap.SIGNED, -1, 1, "cos(phase) × share of level");

  private static final ColourScale UNKNOWN = new ColourScale(ColourMap.LEVEL, -100, 0, "");

  private final ViewState session;
  private final Renderer renderer = new Renderer();
  private final Map<View, ColourScale> scales = new EnumMap<>(View.class);

  /** Those that fit a finished picture; which drafts get shown depends on timing. */
  private final Set<View> keptScales = EnumSet.noneOf(View.class);

  private View shownAs = View.LEVEL;

  private @Nullable Picture shown;
  private List<Wall> walls = List.of();
  private List<Outlines.Outline> outlines = List.of();
  private List<Object> wallsDrawn = List.of();
  private final Map<List<Object>, Optional<Underlay>> underlays = new HashMap<>();
  private List<Object> marked = List.of();

  Display(ViewState session) {
    this.session = session;
  }

  /** The next finished picture sets the limits of the colours anew. */
  void fitColours() {
    keptScales.clear();
  }

  /**
   * Draws a frame if it would differ from the last, or is {@code forced}; returns whether it did.
   */
  @SuppressWarnings("ReferenceEquality") // Pictures and channels are new objects when they are new.
  boolean draw(
      PictureThread.Status status, @Nullable Multipath channel, String error, boolean forced) {
    Picture newest = status.picture();
    Picture picture =
        newest != null && newest.isPower() == session.view.isOfPower() ? newest : null;
    // The views of a field share their values and their levels.
    View view = session.view.isOfPower() ? session.view : View.LEVEL;
    if (picture != shown || view != shownAs) {
      shown = picture;
      shownAs = view;
      renderer.setField(picture, view);
    }
    if (picture != null
        && session.isLit()
        && (!scales.containsKey(view) || (!status.busy() && !keptScales.contains(view)))) {
      scales.put(view, picture.scale(view));
      if (!status.busy()) {
        keptScales.add(view);
      }
    }
    ColourScale range = scales.getOrDefault(view, UNKNOWN);
    ColourScale bar = session.view == View.PHASE ? PHASE : session.view == View.WAVE ? WAVE : range;
    List<Object> state =
        List.of(
            session.camera,
            session.scene,
            session.storey,
            session.view,
            session.band(),
            session.cursor,
            session.help,
            session.showsPicture,
            session.editor.lines(),
            session.editor.selected,
            session.editor.snaps,
            Optional.ofNullable(session.editor.anchor),
            session.message,
            session.uiScale,
            bar,
            error,
            System.identityHashCode(picture),
            System.identityHashCode(channel));
    boolean changed = !state.equals(marked);
    if (changed) {
      marked = state;
      updateWalls();
      renderer.setMarks(new Overlay(session).marks(picture, bar, channel, error));
    }
    if (!changed && !forced && session.view != View.WAVE) {
      return false;
    }
    renderer.draw(
        session.camera,
        session.view,
        bar.colours(),
        range,
        System.nanoTime() * 1e-9 * WAVE_RADIANS_A_SECOND % (2 * Math.PI));
    return true;
  }

  private void updateWalls() {
    if (!session.plan().walls().equals(walls)) {
      walls = session.plan().walls();
      outlines = Outlines.of(walls, Vec.ZERO);
    }
    Optional<Backdrops.Backdrop> backdrop =
        Backdrops.of(session.plan()).on(0).filter(any -> session.showsPicture);
    List<Object> state = List.of(session.camera, walls, backdrop, session.isLit());
    if (!state.equals(wallsDrawn)) {
      wallsDrawn = state;
      renderer.setWalls(
          new Overlay(session).walls(outlines, backdrop.flatMap(this::underlay).orElse(null)));
    }
  }

  private Optional<Underlay> underlay(Backdrops.Backdrop backdrop) {
    return underlays.computeIfAbsent(
        List.of(backdrop.file(), backdrop.page()),
        key -> Underlay.of(session.plan(), 0, warning -> session.message = warning));
  }

  /** The frame just drawn. */
  byte[] png() {
    return renderer.png(session.camera.width(), session.camera.height());
  }
}
