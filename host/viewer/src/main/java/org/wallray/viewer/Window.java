package org.wallray.viewer;

import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.lwjgl.glfw.Callbacks;
import org.lwjgl.glfw.GLFW;
import org.lwjgl.opengl.GL;
import org.wallray.internal.math.Vec;

/** All the GLFW: a window with an OpenGL 3.3 core context. Points are in framebuffer pixels. */
final class Window implements AutoCloseable {
  private final long handle;
  private String title = "";

  Window(int width, int height) {
    // Trying Wayland where there is none prints a complaint.
    if (System.getenv("WAYLAND_DISPLAY") == null
        && GLFW.glfwPlatformSupported(GLFW.GLFW_PLATFORM_X11)) {
      GLFW.glfwInitHint(GLFW.GLFW_PLATFORM, GLFW.GLFW_PLATFORM_X11);
    }
    if (!GLFW.glfwInit()) {
      throw new DisplayException("the display cannot be opened");
    }
    GLFW.glfwWindowHint(GLFW.GLFW_CONTEXT_VERSION_MAJOR, 3);
    GLFW.glfwWindowHint(GLFW.GLFW_CONTEXT_VERSION_MINOR, 3);
    GLFW.glfwWindowHint(GLFW.GLFW_OPENGL_PROFILE, GLFW.GLFW_OPENGL_CORE_PROFILE);
    GLFW.glfwWindowHint(GLFW.GLFW_OPENGL_FORWARD_COMPAT, GLFW.GLFW_TRUE);
    GLFW.glfwWindowHint(GLFW.GLFW_SCALE_TO_MONITOR, GLFW.GLFW_TRUE);
    handle = GLFW.glfwCreateWindow(width, height, "wallray", 0, 0);
    if (handle == 0) {
      GLFW.glfwTerminate();
      throw new DisplayException("this display has no OpenGL 3.3");
    }
    GLFW.glfwMakeContextCurrent(handle);
    GLFW.glfwSwapInterval(1);
    GL.createCapabilities();
  }

  /** Passes the mouse to a session, typed characters to {@code keys}, and says when it has. */
  void listen(ViewState session, Consumer<Character> keys, Runnable changed) {
    GLFW.glfwSetCursorPosCallback(
        handle,
        (window, x, y) -> {
          session.moveTo(new Vec(x, y).times(pixelsAPoint()));
          changed.run();
        });
    GLFW.glfwSetMouseButtonCallback(
        handle,
        (window, button, action, modifiers) -> {
          if (action == GLFW.GLFW_PRESS) {
            session.press(button == GLFW.GLFW_MOUSE_BUTTON_LEFT);
          } else {
            session.release();
          }
        });
    GLFW.glfwSetScrollCallback(handle, (window, across, notches) -> session.scroll(notches));
    // Characters, and not key positions, so that the help is right on every keyboard.
    GLFW.glfwSetCharCallback(handle, (window, character) -> keys.accept((char) character));
    GLFW.glfwSetKeyCallback(
        handle,
        (window, key, code, action, modifiers) -> {
          if (key == GLFW.GLFW_KEY_LEFT_SHIFT || key == GLFW.GLFW_KEY_RIGHT_SHIFT) {
            session.editor.snaps = action == GLFW.GLFW_RELEASE;
          } else if (action != GLFW.GLFW_RELEASE) {
            command(key, code, modifiers).ifPresent(keys);
          }
        });
    GLFW.glfwSetWindowRefreshCallback(handle, window -> changed.run());
  }

  /** The character that stands for a key which types none. */
  private static Optional<Character> command(int key, int code, int modifiers) {
    if ((modifiers & (GLFW.GLFW_MOD_CONTROL | GLFW.GLFW_MOD_SUPER)) != 0
        && (modifiers & GLFW.GLFW_MOD_ALT) == 0) {
      boolean shifted = (modifiers & GLFW.GLFW_MOD_SHIFT) != 0;
      return Optional.ofNullable(
          Map.of("s", Viewer.SAVE, "z", shifted ? 'y' : 'z', "y", 'y')
              .get(String.valueOf(GLFW.glfwGetKeyName(key, code))));
    }
    return Optional.ofNullable(
        Map.of(
                GLFW.GLFW_KEY_ESCAPE,
                Editor.ESCAPE,
                GLFW.GLFW_KEY_ENTER,
                Editor.ENTER,
                GLFW.GLFW_KEY_KP_ENTER,
                Editor.ENTER,
                GLFW.GLFW_KEY_BACKSPACE,
                '\b',
                GLFW.GLFW_KEY_DELETE,
                Editor.DELETE)
            .get(key));
  }

  /** The framebuffer's size; a minimised window has none, and counts as one pixel. */
  int[] size() {
    int[] width = new int[1];
    int[] height = new int[1];
    GLFW.glfwGetFramebufferSize(handle, width, height);
    return new int[] {Math.max(1, width[0]), Math.max(1, height[0])};
  }

  /** How much larger text should be on a HiDPI screen. */
  double contentScale() {
    float[] scale = new float[1];
    GLFW.glfwGetWindowContentScale(handle, scale, new float[1]);
    return Math.max(1, scale[0]);
  }

  /** macOS and Wayland give the cursor in points, which may be several pixels. */
  private double pixelsAPoint() {
    int[] width = new int[1];
    GLFW.glfwGetWindowSize(handle, width, new int[1]);
    return (double) size()[0] / Math.max(1, width[0]);
  }

  void setTitle(String text) {
    if (!text.equals(title)) {
      title = text;
      GLFW.glfwSetWindowTitle(handle, text);
    }
  }

  void show() {
    GLFW.glfwSwapBuffers(handle);
  }

  /** Handles events, waiting at most some seconds for one. Returns false once it should close. */
  boolean await(double seconds) {
    GLFW.glfwWaitEventsTimeout(seconds);
    return !GLFW.glfwWindowShouldClose(handle);
  }

  void quit() {
    GLFW.glfwSetWindowShouldClose(handle, true);
  }

  /** Ends a wait; any thread may call it. */
  static void wake() {
    GLFW.glfwPostEmptyEvent();
  }

  @Override
  public void close() {
    Callbacks.glfwFreeCallbacks(handle);
    GLFW.glfwDestroyWindow(handle);
    GLFW.glfwTerminate();
  }
}
