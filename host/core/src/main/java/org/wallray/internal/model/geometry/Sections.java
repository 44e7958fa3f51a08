package org.wallray.internal.model.geometry;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.wallray.internal.model.scene.Backdrops;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Storeys;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Text;

/** Flat plans that are cut from a scene's storeys. */
public final class Sections {
  /** Where no receiver's height is given. */
  private static final double USUAL_HEIGHT = 1.5;

  private Sections() {}

  /**
   * One storey's walls at some height, with its own transmitters and the building's region. A flat
   * plan stays as it is.
   */
  public static Scene of(Scene scene, int storey, double height) {
    if (!scene.hasStoreys()) {
      return scene;
    }
    List<Transmitter> own =
        scene.transmitters().stream()
            .filter(one -> one.radio().mounting().storey() == storey)
            .map(one -> one.withRadio(one.radio().withMounting(Transmitter.Mounting.DEFAULT)))
            .toList();
    return scene
        .withOptions(
            scene
                .options()
                .without(Setting.STOREY)
                .with(Setting.REGION, scene.region())
                .with(Setting.PICTURES, Backdrops.of(scene).only(storey)))
        .withWalls(Openings.at(Openings.settle(scene.storeys().get(storey)), height))
        .withTransmitters(own)
        .withName(scene.name() + ", " + scene.storeys().label(storey));
  }

  /** The chosen storey, else that of the first transmitter, else the lowest. */
  public static int storeyToShow(Scene scene) {
    return scene
        .chosenStorey()
        .orElse(
            scene.transmitters().stream()
                .map(one -> one.radio().mounting().storey())
                .findFirst()
                .orElse(0));
  }

  /** The receiver's height, or a usual one that lies within a storey. */
  public static double height(Scene scene, int storey) {
    double ceiling = scene.storeys().ceiling(storey);
    double usual = ceiling > USUAL_HEIGHT ? USUAL_HEIGHT : ceiling / 2;
    double height = scene.options().get(Setting.RECEIVER_HEIGHT).orElse(usual);
    return InputException.at(
            scene.source() + ": `receiverHeight`",
            () -> scene.storeys().checked(new Storeys.VerticalPosition(storey, height)))
        .height();
  }

  /** One height for the receivers of all storeys. */
  public static double commonHeight(Scene scene) {
    return IntStream.range(0, scene.storeys().maps())
        .mapToDouble(storey -> height(scene, storey))
        .min()
        .orElseThrow();
  }

  /**
   * For jobs in two dimensions: a flat scene as it is, or else one storey. {@code notes} hears
   * which.
   */
  public static Scene flat(Scene scene, Consumer<String> notes) {
    int storey = storeyToShow(scene);
    double height = height(scene, storey);
    Scene plan = of(scene, storey, height);
    if (plan.equals(scene)) {
      return scene;
    }
    int others = scene.transmitters().size() - plan.transmitters().size();
    if (plan.transmitters().isEmpty() && others > 0) {
      throw new InputException(
          scene.source(),
          scene.storeys().label(storey)
              + " has no transmitter, and a field map has only one storey; give `transmitter(x, y)`, or use `Session.coverage`");
    }
    notes.accept(
        "Taking "
            + scene.storeys().label(storey)
            + " as a flat plan, cut "
            + Text.number(height)
            + " m above its floor"
            + (others > 0 ? ", without the " + others + " transmitters of other storeys" : "")
            + (scene.storeys().count() > 1 && scene.chosenStorey().isEmpty()
                ? "; `storey` chooses another."
                : "."));
    return plan;
  }
}
