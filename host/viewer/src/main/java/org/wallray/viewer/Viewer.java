package org.wallray.viewer;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.Configuration;
import org.wallray.internal.io.result.SingleFile;
import org.wallray.internal.io.result.StoredResult;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Text;

/** The window's loop: it hands requests to the worker, shows what comes back, and saves files. */
public final class Viewer {
  /** Ctrl+S, as a terminal gives it. */
  static final char SAVE = 19;

  private static final double IDLE_SECONDS = 0.1;
  private static final double FRAME_SECONDS = 1.0 / 60;

  /**
   * How to open the window. With a {@code screenshot}, one finished frame is saved and it closes.
   *
   * @param needsScale whether the file is a picture whose scale the user must still measure
   * @param wording turns a message of the library into the words that the user knows
   */
  public record Launch(
      Path file,
      View view,
      int width,
      int height,
      @Nullable Path screenshot,
      boolean needsScale,
      UnaryOperator<String> wording) {}

  private final Launch launch;
  private final Window window;
  private final ViewState session;
  private final Display screen;
  private final Saving saving;
  private final Prober prober = new Prober();
  private final @Nullable Supplier<Scene> loader;
  private String version;
  private String fileError = "";
  private boolean wantsPicture;
  private boolean damaged;

  private Viewer(Launch launch, Window window, Scene scene, @Nullable Supplier<Scene> loader) {
    this.launch = launch;
    this.window = window;
    this.loader = loader;
    session =
        new ViewState(
            scene,
            loader != null,
            launch.needsScale,
            launch.view,
            window.size()[0],
            window.size()[1]);
    session.help = launch.screenshot == null;
    session.wording = launch.wording;
    saving = new Saving(launch.file, scene);
    if (launch.screenshot == null) {
      saving
          .earlierDraft()
          .ifPresent(file -> session.message = "Unsaved edits from before are in " + file);
    }
    screen = new Display(session);
    version = version(launch.file);
    window.listen(session, this::type, () -> damaged = true);
  }

  /**
   * Shows a scene's live field. {@code loader} reads the file, now and whenever it changes. Returns
   * the files that hold edits which were not saved.
   */
  public static List<Path> live(Launch launch, Supplier<Scene> loader) throws IOException {
    return show(launch, loader.get(), new LiveSource(), loader);
  }

  /** Browses a result folder. */
  public static void saved(Launch launch) throws IOException {
    if (launch.view.isOfPower()) {
      throw new InputException("--view", "a stored field has no coverage; open its scene");
    }
    try (StoredResult result = new StoredResult(launch.file)) {
      show(launch, result.scene(), new SavedSource(result), null);
    }
  }

  private static List<Path> show(
      Launch launch, Scene scene, PictureSource source, @Nullable Supplier<Scene> loader)
      throws IOException {
    if (System.getProperty("os.name", "").startsWith("Linux")
        && Stream.of("DISPLAY", "WAYLAND_DISPLAY")
            .map(System::getenv)
            .allMatch(name -> name == null || name.isEmpty())) {
      throw new DisplayException("there is no display (DISPLAY is not set)");
    }
    if (launch.screenshot != null) {
      SingleFile.checkPicture(launch.screenshot);
    }
    // LWJGL prints advice of its own when a library is missing.
    Configuration.DEBUG_STREAM.set(
        new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8));
    try (Window window = new Window(launch.width, launch.height);
        PictureThread worker = new PictureThread(source, launch.wording, Window::wake)) {
      Viewer viewer = new Viewer(launch, window, scene, loader);
      viewer.loop(worker);
      viewer.keepEdits();
      return viewer.saving.drafts();
    } catch (LinkageError e) {
      throw new DisplayException(
          "the viewer's LWJGL or OpenGL libraries cannot be loaded on this system");
    }
  }

  private void loop(PictureThread worker) throws IOException {
    PictureSource.PictureRequest requested = null;
    do {
      int[] size = window.size();
      session.camera = session.camera.resized(size[0], size[1]);
      session.uiScale = window.contentScale();
      keepEdits();
      if (!session.editor.isBusy()) {
        reloadIfChanged();
        session.tracing.finish(session);
        keepEdits();
      }
      if (!session.request().equals(requested)) {
        requested = session.request();
        worker.request(requested);
      }
      PictureThread.Status status = worker.status();
      String error = fileError.isEmpty() ? status.error() : fileError;
      boolean capture =
          !status.busy()
              && !session.tracing.isRunning()
              && (wantsPicture || launch.screenshot != null);
      if (capture && launch.screenshot != null && !error.isEmpty()) {
        throw new InputException(error);
      }
      if (screen.draw(
          status,
          prober.at(
              session.editor.isDragging() || !session.isLit() ? null : session.probe,
              session.request()),
          error,
          damaged || capture)) {
        if (capture) {
          savePicture();
        }
        window.show();
      }
      damaged = false;
      window.setTitle(
          "wallray: "
              + Text.printable(session.scene.name())
              + (saving.isUnsaved() ? " *" : "")
              + (status.busy() ? " (solving)" : error.isEmpty() ? "" : " (error)"));
    } while (window.await(session.view == View.WAVE ? FRAME_SECONDS : IDLE_SECONDS));
  }

  private void keepEdits() {
    saving.follow(session.history.now()).ifPresent(trouble -> session.message = trouble);
  }

  private void type(char typed) {
    session.message = "";
    if (loader != null && typed != SAVE && session.editor.type(typed)) {
      return;
    }
    char key = Character.toLowerCase(typed);
    session.type(key);
    switch (key) {
      case 'q' -> window.quit();
      case 'c', 'u', 'd', 'n' -> screen.fitColours();
      case 'p' -> wantsPicture = true;
      case 's', SAVE -> saveScene(key == SAVE && loader != null);
      default -> {}
    }
  }

  private void saveScene(boolean inPlace) {
    if (session.needsScale()) {
      session.message = "Set the scale first: R, then two clicks.";
    } else if (inPlace) {
      session.message = saving.save(session.history.now());
      version = version(launch.file);
    } else {
      session.message = saving.saveCopy(session.history.now(), session.scene);
    }
  }

  private void savePicture() throws IOException {
    wantsPicture = false;
    if (launch.screenshot != null) {
      SingleFile.writePicture(launch.screenshot, screen.png());
      window.quit();
    } else {
      Path file = SingleFile.unused(launch.file.toAbsolutePath().normalize(), ".png");
      try {
        SingleFile.writePicture(file, screen.png());
        session.message = "Saved " + file;
      } catch (IOException | InputException e) {
        session.message = "Could not save " + file + ": " + e.getMessage();
      }
    }
  }

  private void reloadIfChanged() {
    if (loader != null && !version(launch.file).equals(version)) {
      version = version(launch.file);
      try {
        Scene fresh = loader.get();
        session.reload(fresh);
        saving
            .reloaded(fresh)
            .ifPresent(
                draft ->
                    session.message =
                        "The file changed. Z brings your edits back; they are also in "
                            + draft.getFileName());
        fileError = "";
      } catch (InputException e) {
        fileError = launch.wording.apply(String.valueOf(e.getMessage()));
      }
    }
  }

  /** Changes whenever the file does. */
  private static String version(Path file) {
    try {
      return Files.getLastModifiedTime(file) + " " + Files.size(file);
    } catch (IOException absent) {
      return "";
    }
  }
}
