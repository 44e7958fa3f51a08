package org.wallray.viewer;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.analysis.power.PowerMethod;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Sections;
import org.wallray.internal.model.scene.Backdrops;
import org.wallray.internal.model.scene.FrequencyBand;
import org.wallray.internal.model.scene.Method;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.SceneRules;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;
import org.wallray.option.Accumulation;
import org.wallray.option.EngineKind;
import org.wallray.option.WallModel;

/** What the user has chosen, and what the mouse and the keys do to it. It knows no window. */
final class ViewState {
  static final List<String> HELP =
      List.of(
          "drag: move a transmitter, or pan",
          "wheel: zoom    F: fit    click: paths",
          "1 level   2 phase   3 wave   4 coverage",
          "5 SINR   6 best server   N: next band",
          "W: wall model    + −: n_max",
          "A: accurate    E: engine    C: fit colours",
          "L: draw walls    V: select    X: erase",
          "T: add transmitter   I: edit it   R: set scale",
          "Z, Y: undo, redo    B, G: show, trace picture",
          "Ctrl+S: save    S: save a copy    P: screenshot",
          "U, D: storey up, down    H: help    Q: quit");

  /** Screen pixels, before any HiDPI scaling. */
  private static final double CLICK_PIXELS = 4;

  private static final double ZOOM_A_NOTCH = 1.25;

  private final boolean live;
  private final @Nullable Backdrops unmeasured;
  final History history;
  final Editor editor = new Editor(this);
  final Tracing tracing = new Tracing();
  private Options chosen = Options.NONE;

  /** As it is shown: with the settings that keys have chosen, and any drag under way. */
  Scene scene;

  int storey;
  private int bandSteps;
  Camera camera;
  View view;
  Vec cursor = new Vec(-1, -1);
  double uiScale = 1;
  boolean help = true;
  boolean showsPicture = true;
  String message = "";

  /** Turns a message of the library into the words that the user knows. */
  UnaryOperator<String> wording = UnaryOperator.identity();

  @Nullable Vec probe;

  private List<Object> cutFrom = List.of();
  private Scene section;
  private @Nullable Vec pressedAt;
  private Vec grabbed = Vec.ZERO;
  private boolean isEditing;
  private boolean onlyPans;
  private boolean moved;

  /** A stored result is not {@code live}: its transmitters and settings are fixed. */
  ViewState(Scene scene, boolean live, boolean needsScale, View view, int width, int height) {
    this.live = live;
    this.scene = scene;
    this.view = view;
    history = new History(scene);
    if (live
        && view == View.LEVEL
        && scene.transmitters().stream()
            .map(one -> one.radio().frequency())
            .anyMatch(own -> own != null && own != scene.frequency())) {
      this.view = View.COVERAGE;
      message =
          "A field has one frequency, and these transmitters have their own, so this shows their coverage.";
    }
    unmeasured = needsScale ? Backdrops.of(scene) : null;
    editor.tool = needsScale ? Editor.Tool.RULER : Editor.Tool.NONE;
    section = scene;
    storey = Sections.storeyToShow(scene);
    camera = Camera.fitting(scene.region(), width, height);
  }

  PictureSource.PictureRequest request() {
    UnaryOperator<Scene> inBand =
        all ->
            view.isOfPower() ? band().map(hertz -> all.with(Setting.BAND, hertz)).orElse(all) : all;
    return new PictureSource.PictureRequest(
        inBand.apply(scene), storey, inBand.apply(plan()), camera.grid(), view.isOfPower());
  }

  /** The frequency of the band whose coverage is shown, where there are several. */
  Optional<Double> band() {
    List<FrequencyBand> bands =
        FrequencyBand.of(PowerMethod.of(scene).hasThreeDimensions() ? scene : plan());
    return bands.size() < 2
        ? Optional.empty()
        : Optional.of(bands.get(bandSteps % bands.size()).hertz());
  }

  /** The walls and transmitters that are shown. */
  Scene plan() {

    if (!cutFrom.equals(List.of(scene, storey))) {
      cutFrom = List.of(scene, storey);
      section = Sections.of(scene, storey, Sections.commonHeight(scene));
    }
    return section;
  }

  /** Whether it shows a picture that has not been measured yet. */
  boolean needsScale() {
    return Backdrops.of(history.now()).equals(unmeasured);
  }

  /** Whether the storey has a map to show. */
  boolean isLit() {
    return !request().solved().transmitters().isEmpty();
  }

  /** Takes a new version of the file as one more step, keeping what the keys have chosen. */
  void reload(Scene fresh) {
    history.add(fresh);
    show(fresh);
    step(0);
  }

  void show(Scene content) {
    scene = content.with(chosen);
  }

  /** Makes a change that can be undone, or says why it cannot be made. */
  void edit(Supplier<Scene> change) {
    try {
      history.add(SceneRules.checkTransmitters(SceneRules.checkWalls(change.get())));
    } catch (InputException e) {
      message = String.valueOf(e.getMessage());
    }
    show(history.now());
  }

  /** The plan stays where it is on the screen. A bare picture is then traced. */
  void rescale(double factor) {
    boolean isBare = needsScale() && scene.allWalls().isEmpty();
    history.add(new Rescaling(factor).of(history.now()));
    show(history.now());
    camera =
        new Camera(
            camera.centre().times(factor),
            camera.metresAPixel() * factor,
            camera.width(),
            camera.height());
    probe = null;
    if (isBare) {
      tracing.start(this);
    }
  }

  /** Any button but the left one only pans. */
  void press(boolean isLeft) {
    if (pressedAt == null) {
      pressedAt = cursor;
      grabbed = camera.toPlan(cursor);
      moved = false;
      onlyPans = !isLeft;
      isEditing = live && isLeft && editor.press(grabbed);
    }
  }

  void moveTo(Vec screen) {
    cursor = screen;
    moved |= pressedAt != null && pressedAt.distance(screen) > CLICK_PIXELS * uiScale;
    if (pressedAt == null || !moved) {
      return;
    }
    if (isEditing) {
      editor.dragTo(camera.toPlan(screen));
    } else {
      camera = camera.holding(grabbed, screen);
    }
  }

  void release() {
    if (pressedAt != null && isEditing) {
      editor.release(camera.toPlan(cursor), moved);
    }
    if (pressedAt != null && !moved && !onlyPans && editor.tool == Editor.Tool.NONE) {
      probe = camera.toPlan(cursor);
    }
    pressedAt = null;
  }

  void scroll(double notches) {
    camera = camera.zoomed(Math.pow(ZOOM_A_NOTCH, notches), cursor);
  }

  /** The keys that only change this state. */
  void type(char key) {
    if (!live && "456niwae+=-lvxrtmkg".indexOf(key) >= 0) {
      message = "A stored result cannot be changed; open its scene for that.";
      return;
    }
    switch (key) {
      case '1', '2', '3', '4', '5', '6' -> view = List.of(View.values()).get(key - '1');
      case 'n' -> bandSteps++;
      case 'f' -> camera = Camera.fitting(scene.region(), camera.width(), camera.height());
      case 'u', 'd' -> step(key == 'u' ? 1 : -1);
      case 'h', '?' -> help = !help;
      case 'b' -> showsPicture = !showsPicture;
      case 'g' -> tracing.start(this);
      case 'z', 'y' -> travel(key == 'z');
      case Editor.ESCAPE -> probe = null;
      case 'w' ->
          choose(
              chosen.with(
                  Setting.WALL_MODEL,
                  switch (method().wallModel()) {
                    case AUTO -> WallModel.SLAB;
                    case SLAB -> WallModel.RHO;
                    case RHO -> WallModel.RHO_C;
                    case RHO_C -> WallModel.AUTO;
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

  private void travel(boolean back) {
    Backdrops before = Backdrops.of(scene);
    if (!(back ? history.undo() : history.redo())) {
      message = back ? "Nothing to undo." : "Nothing to redo.";
    }
    show(history.now());
    step(0);
    if (!before.equals(Backdrops.of(scene))) {
      type('f');
    }
  }

  private void step(int storeys) {
    editor.reset();
    storey = Math.max(0, Math.min(scene.storeys().count() - 1, storey + storeys));
  }

  /** Without the walls, since layered ones are refused under some models. */
  private Method method() {
    Scene bare = scene.withWalls(List.of());
    return Method.of(view.isOfPower() ? PowerMethod.FLAT_RAYS.withDefaults(bare, false) : bare);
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
    show(history.now());
  }
}
