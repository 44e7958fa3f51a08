package org.wallray.viewer;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.wallray.internal.model.scene.FrequencyBand;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Quantities;
import org.wallray.internal.model.value.Text;

/**
 * Asks in turn for one transmitter's power, channel and antenna. Each answer is an edit of its own.
 */
record RadioPrompts(ViewState session, Transmitter transmitter) {
  /** For the radio of an access point that is in the band that is shown, or else its first. */
  static Prompt first(ViewState session, List<Transmitter> radios) {
    Transmitter chosen =
        radios.stream()
            .filter(
                one ->
                    session
                        .band()
                        .filter(
                            hertz -> FrequencyBand.areInOne(hertz, session.scene.frequencyOf(one)))
                        .isPresent())
            .findFirst()
            .orElse(radios.get(0));
    return new RadioPrompts(session, chosen).power();
  }

  private Prompt power() {
    return ask(
        "Power in dBm",
        Text.number(transmitter.radio().powerDbm()),
        (radio, text) -> radio.withPower(Quantities.number(text, Transmitter.POWER)),
        () -> Optional.of(channel()));
  }

  private Prompt channel() {
    return ask(
        "Channel, such as 6 or 36/80",
        transmitter.radio().channel(),
        Transmitter.Radio::movedToChannel,
        () -> Optional.of(antenna()));
  }

  private Prompt antenna() {
    return ask(
        "Antenna: isotropic, dipole or a file",
        transmitter.radio().antenna(),
        RadioPrompts::withAntenna,
        Optional::empty);
  }

  private static Transmitter.Radio withAntenna(Transmitter.Radio radio, String name) {
    Transmitter.Radio changed = radio.withAntenna(name);
    if (!changed.hasAntennaFile()) {
      return changed;
    }
    Path file = Path.of(name).toAbsolutePath().normalize();
    if (!Files.isRegularFile(file)) {
      throw new InputException(
          file.toString(), "no such file; give isotropic, dipole, or an MSI or CSV file");
    }
    return radio.withAntenna(file.toString());
  }

  /** An empty answer keeps the value. */
  private Prompt ask(
      String what,
      String now,
      BiFunction<Transmitter.Radio, String, Transmitter.Radio> change,
      Supplier<Optional<Prompt>> next) {
    return new Prompt(
        Text.printable(
            what
                + " of "
                + Text.quote(transmitter.name())
                + (now.isEmpty() ? ":" : " (now " + now + "):")),
        text -> {
          if (!text.isEmpty()) {
            Scene changed =
                new Edits(session.history.now(), session.storey)
                    .withRadio(transmitter.name(), radio -> change.apply(radio, text));
            session.edit(() -> changed);
          }
          session.editor.prompt = next.get().orElse(null);
        });
  }
}
