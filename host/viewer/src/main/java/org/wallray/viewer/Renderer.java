package org.wallray.viewer;

import java.awt.Color;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lwjgl.opengl.GL33C;
import org.wallray.internal.io.format.Png;
import org.wallray.internal.io.picture.Canvas;
import org.wallray.internal.io.picture.ColourMap;
import org.wallray.internal.io.picture.ColourScale;
import org.wallray.internal.math.Box;
import org.wallray.internal.model.value.Packaged;

/** All the OpenGL: four textures and one shader. The window's context frees them. */
final class Renderer {
  private static final int FIELD = 0;
  private static final int COLOURS = 1;
  private static final int WALLS = 2;
  private static final int MARKS = 3;
  private static final int COLOUR_STEPS = 256;

  private final int program = GL33C.glCreateProgram();

  /** What the field's texture covers; null before the first picture. */
  private @Nullable Box covered;

  Renderer() {
    attach(GL33C.GL_VERTEX_SHADER, "screen.vert");
    attach(GL33C.GL_FRAGMENT_SHADER, "screen.frag");
    GL33C.glLinkProgram(program);
    if (GL33C.glGetProgrami(program, GL33C.GL_LINK_STATUS) == GL33C.GL_FALSE) {
      throw new DisplayException(
          "the graphics driver refused the shaders: " + GL33C.glGetProgramInfoLog(program).strip());
    }
    GL33C.glUseProgram(program);
    GL33C.glBindVertexArray(GL33C.glGenVertexArrays());
    List<String> samplers = List.of("field", "colours", "walls", "marks");
    for (int unit = 0; unit < samplers.size(); unit++) {
      GL33C.glActiveTexture(GL33C.GL_TEXTURE0 + unit);
      GL33C.glBindTexture(GL33C.GL_TEXTURE_2D, GL33C.glGenTextures());
      GL33C.glTexParameteri(GL33C.GL_TEXTURE_2D, GL33C.GL_TEXTURE_MIN_FILTER, GL33C.GL_NEAREST);
      GL33C.glTexParameteri(GL33C.GL_TEXTURE_2D, GL33C.GL_TEXTURE_MAG_FILTER, GL33C.GL_NEAREST);
      GL33C.glUniform1i(uniform(samplers.get(unit)), unit);
    }
    setColour("wall", ColourScale.WALL);
    setColour("dark", ColourScale.NO_SIGNAL);
  }

  private void attach(int kind, String file) {
    int shader = GL33C.glCreateShader(kind);
    GL33C.glShaderSource(shader, Packaged.text("shaders/" + file));
    GL33C.glCompileShader(shader);
    GL33C.glAttachShader(program, shader);
  }

  void setField(@Nullable Picture picture, View view) {
    covered = picture == null ? null : picture.grid().bounds();
    if (picture != null) {
      GL33C.glActiveTexture(GL33C.GL_TEXTURE0 + FIELD);
      GL33C.glTexImage2D(
          GL33C.GL_TEXTURE_2D,
          0,
          GL33C.GL_RG32F,
          picture.grid().nx(),
          picture.grid().ny(),
          0,
          GL33C.GL_RG,
          GL33C.GL_FLOAT,
          picture.texture(view));
    }
  }

  void setWalls(Canvas layer) {
    upload(WALLS, layer.pixels(), layer.width());
  }

  void setMarks(Canvas layer) {
    upload(MARKS, layer.pixels(), layer.width());
  }

  private static void upload(int unit, int[] argb, int width) {
    GL33C.glActiveTexture(GL33C.GL_TEXTURE0 + unit);
    GL33C.glTexImage2D(
        GL33C.GL_TEXTURE_2D,
        0,
        GL33C.GL_RGBA8,
        width,
        argb.length / width,
        0,
        GL33C.GL_BGRA,
        GL33C.GL_UNSIGNED_INT_8_8_8_8_REV,
        argb);
  }

  /** {@code levels} gives the decibels that count as weakest and strongest. */
  @SuppressWarnings("EnumOrdinal") // The shader numbers the views in their order.
  void draw(Camera camera, View view, ColourMap colours, ColourScale levels, double turn) {
    upload(
        COLOURS,
        IntStream.range(0, COLOUR_STEPS)
            .map(step -> colours.rgb(step / (COLOUR_STEPS - 1.0)))
            .toArray(),
        COLOUR_STEPS);
    Box visible = camera.visible();
    if (covered == null) {
      GL33C.glUniform4f(uniform("window"), 2, 2, 0, 0);
    } else {
      GL33C.glUniform4f(
          uniform("window"),
          (float) ((visible.x0() - covered.x0()) / covered.width()),
          (float) ((visible.y0() - covered.y0()) / covered.height()),
          (float) (visible.width() / covered.width()),
          (float) (visible.height() / covered.height()));
    }
    GL33C.glUniform2f(uniform("limits"), (float) levels.low(), (float) levels.high());
    GL33C.glUniform1i(uniform("view"), view.ordinal());
    GL33C.glUniform1f(uniform("turn"), (float) turn);
    GL33C.glViewport(0, 0, camera.width(), camera.height());
    GL33C.glDrawArrays(GL33C.GL_TRIANGLES, 0, 3);
  }

  /** The frame just drawn, before it is swapped. */
  byte[] png(int width, int height) {
    int[] upwards = new int[width * height];
    GL33C.glReadPixels(
        0, 0, width, height, GL33C.GL_BGRA, GL33C.GL_UNSIGNED_INT_8_8_8_8_REV, upwards);
    return Png.encode(
        IntStream.range(0, upwards.length)
            .map(i -> upwards[(height - 1 - i / width) * width + i % width])
            .toArray(),
        width,
        height);
  }

  private void setColour(String name, int rgb) {
    float[] parts = new Color(rgb).getRGBColorComponents(null);
    GL33C.glUniform3f(uniform(name), parts[0], parts[1], parts[2]);
  }

  private int uniform(String name) {
    return GL33C.glGetUniformLocation(program, name);
  }
}
