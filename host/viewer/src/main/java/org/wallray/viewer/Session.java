package org.wallray.viewer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.analysis.coverage.PowerModel;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Sections;
import org.wallray.internal.model.scene.Method;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.value.Limits;
import org.wallray.option.Accumulation;
import org.wallray.option.EngineKind;
import org.wallray.option.WallModel;

/** What the user has chosen, and what the mouse and the keys do to it. It knows no window. */
final class Session {
  static final List<String> HELP =
      List.of(
          "drag: move a transmitter, or pan",
          "wheel: zoom    F: fit    click: paths",
          "1 level   2 phase   3 wave   4 coverage",
          "W: wall model    + −: n_max",
          "A: accurate    E: engine    C: fit colours",
          "P: save picture    S: save scene",
          "U, D: storey up, down    H: help    Q: quit");

  /** Screen pixels, before any HiDPI scaling. */
  private static final double GRAB_PIXELS = 14;

  private static final double CLICK_PIXELS = 4;
  private static final double ZOOM_A_NOTCH = 1.25;

  private final boolean live;
  private Scene loaded;
  private Options chosen = Options.NONE;
  Scene scene;
  int storey;
  Camera camera;
  View view;
  Vec cursor = new Vec(-1, -1);
  double uiScale = 1;
  boolean help = true;
  String message = "";
  @Nullable Vec probe;

  private List<Object> cutFrom = List.of();
  private Scene section;
  private @Nullable Vec pressedAt;
  private Vec grabbed = Vec.ZERO;
  private int dragged = -1;
  private boolean moved;

  /** A stored result is not {@code live}: its transmitters and settings are fixed. */
  Session(Scene scene, boolean live, View view, int width, int height) {
    this.live = live;
    this.scene = scene;
    this.view = view;
    loaded = scene;
    section = scene;
    storey = Sections.storeyToShow(scene);
    camera = Camera.fitting(scene.region(), width, height);
  }

  Source.Request request() {
    return new Source.Request(scene, storey, plan(), camera.grid(), view == View.COVERAGE);
  }

  /** The walls and transmitters that are shown. */
  Scene plan() {
    if (!scene.hasStoreys()) {
      return scene;
    }
    if (!cutFrom.equals(List.of(scene, storey))) {
      cutFrom = List.of(scene, storey);
      section = Sections.of(scene, storey, Sections.commonHeight(scene));
    }
    return section;
  }

  /** Takes a new version of the file, keeping what the keys have chosen. */
  void reload(Scene fresh) {
    loaded = fresh;
    scene = fresh.with(chosen);
    step(0);
    dragged = -1;
  }

  void press() {
    pressedAt = cursor;
    grabbed = camera.toPlan(cursor);
    moved = false;
    ToDoubleFunction<Integer> pixelsAway =
        index ->
            scene.transmitters().get(index).position().distance(grabbed) / camera.metresAPixel();
    dragged =
        IntStream.range(0, live ? scene.transmitters().size() : 0)
            .boxed()
            .filter(index -> scene.transmitters().get(index).site().level().storey() == storey)
            .filter(index -> pixelsAway.applyAsDouble(index) < GRAB_PIXELS * uiScale)
            .min(Comparator.comparingDouble(pixelsAway))
            .orElse(-1);
  }

  void moveTo(Vec screen) {
    cursor = screen;
    moved |= pressedAt != null && pressedAt.distance(screen) > CLICK_PIXELS * uiScale;
    if (pressedAt == null || !moved) {
      return;
    }
    if (dragged < 0) {
      camera = camera.holding(grabbed, screen);
      return;
    }
    List<Transmitter> transmitters = new ArrayList<>(scene.transmitters());
    Vec point = camera.toPlan(screen);
    transmitters.set(
        dragged,
        transmitters
            .get(dragged)
            .movedTo(
                new Vec(Math.rint(point.x() * 1e4) / 1e4, Math.rint(point.y() * 1e4) / 1e4),
                "dragged"));
    scene = scene.withTransmitters(transmitters);
  }

  /** Whether a transmitter is on the move. */
  boolean isDragging() {
    return pressedAt != null && dragged >= 0;
  }

  void release() {
    probe = pressedAt != null && !moved ? camera.toPlan(cursor) : probe;
    pressedAt = null;
  }

  void scroll(double notches) {
    camera = camera.zoomed(Math.pow(ZOOM_A_NOTCH, notches), cursor);
  }

  /** The keys that only change this state. */
  void type(char key) {
    message = "";
    if (!live && "4wae+=-".indexOf(key) >= 0) {
      message = "A stored result cannot be solved again; open its scene for that.";
      return;
    }
    switch (key) {
      case '1', '2', '3', '4' ->
          view = List.of(View.LEVEL, View.PHASE, View.WAVE, View.COVERAGE).get(key - '1');
      case 'f' -> camera = Camera.fitting(scene.region(), camera.width(), camera.height());
      case 'u', 'd' -> step(key == 'u' ? 1 : -1);
      case 'h', '?' -> help = !help;
      case 'w' ->
          choose(
              chosen.with(
                  Setting.WALL_MODEL,
                  switch (method().wallModel()) {
                    case RHO -> WallModel.RHO_C;
                    case RHO_C -> WallModel.SLAB;
                    case SLAB -> WallModel.RHO;
                  }));
      case '+', '=', '-' ->
          choose(
              chosen.with(
                  Setting.MAX_INTERACTIONS,
                  Math.max(
                      0,
                      Math.min(
                          Limits.INTERACTIONS,
                          method().maxInteractions() + (key == '-' ? -1 : 1)))));
      case 'a' ->
          choose(
              chosen
                  .without(Setting.WALL_MODEL, Setting.MAX_INTERACTIONS)
                  .with(Setting.ACCURATE, !scene.options().accurate()));
      case 'e' -> choose(nextEngine());
      default -> {}
    }
  }

  private void step(int storeys) {
    storey = Math.max(0, Math.min(scene.storeys().count() - 1, storey + storeys));
  }

  /** Without the walls, since layered ones are refused under some models. */
  private Method method() {
    Scene bare = scene.withWalls(List.of());
    return Method.of(view == View.COVERAGE ? PowerModel.withDefaults(bare, false) : bare);
  }

  /** Tiled, atomic, Java, and round again. */
  private Options nextEngine() {
    if (scene.options().get(Setting.ENGINE).orElse(null) == EngineKind.JAVA) {
      return chosen
          .with(Setting.ENGINE, EngineKind.AUTO)
          .with(Setting.ACCUMULATE, Accumulation.TILED);
    }
    boolean atomic = scene.options().get(Setting.ACCUMULATE).orElse(null) == Accumulation.ATOMIC;
    return atomic
        ? chosen.with(Setting.ENGINE, EngineKind.JAVA)
        : chosen.with(Setting.ACCUMULATE, Accumulation.ATOMIC);
  }

  private void choose(Options options) {
    chosen = options;
    scene = scene.withOptions(options.over(loaded.options()));
  }
}
