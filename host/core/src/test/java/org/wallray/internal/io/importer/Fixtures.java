package org.wallray.internal.io.importer;

import static org.wallray.internal.io.importer.Decor.disc;
import static org.wallray.internal.io.importer.Decor.rounded;
import static org.wallray.internal.io.importer.Furnishing.box;

import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.util.List;
import org.wallray.internal.math.Box;

/** A home's furniture and fittings in some colours, each with its back on the x axis. */
record Fixtures(Decor decor, int white, int edge, int wood, int fabric) {
  /** In lines alone. */
  Fixtures(Decor decor, int fill, int edge) {
    this(decor, fill, edge, fill, fill);
  }

  void drawSofa() {
    decor.paint(
        fabric,
        edge,
        rounded(0.1, 0, 2.1, 0.85),
        rounded(0.3, 0.22, 0.85, 0.66),
        rounded(1.15, 0.22, 0.85, 0.66));
    decor.paint(wood, edge, rounded(0.65, 1.15, 1, 0.5));
  }

  void drawTable() {
    for (double x : List.of(0.25, 0.92)) {
      decor.paint(fabric, edge, rounded(x, 0.2, 0.43, 0.45), rounded(x, 1.35, 0.43, 0.45));
    }
    decor.paint(wood, edge, box(0.05, 0.55, 1.5, 0.9));
  }

  void drawBed() {
    decor.paint(
        white,
        edge,
        box(0, 0, 1.5, 2),
        rounded(0.1, 0.14, 0.6, 0.36),
        rounded(0.8, 0.14, 0.6, 0.36));
    decor.paint(fabric, edge, box(0, 0.8, 1.5, 1.2));
    decor.paint(wood, edge, box(0, 0, 1.5, 0.08));
  }

  void drawWorktop() {
    drawWorktop(wood, white, white, edge);
  }

  void drawWorktop(int top, int sink, int hob, int rings) {
    decor.paint(top, edge, box(0, 0, 2.4, 0.6));
    decor.paint(sink, edge, box(0.2, 0.08, 0.8, 0.44), rounded(0.25, 0.13, 0.38, 0.34));
    decor.paint(hob, edge, box(1.5, 0.05, 0.58, 0.5));
    for (double x : List.of(1.65, 1.93)) {
      decor.paint(hob, rings, disc(x, 0.18, 0.08), disc(x, 0.42, 0.08));
    }
  }

  void fitBathroom(Box room) {
    stand(
        room,
        1.7,
        0.75,
        box(0, 0, 1.7, 0.75),
        rounded(0.08, 0.08, 1.54, 0.59),
        disc(0.25, 0.375, 0.03));
    fitToilet(room);
  }

  void fitToilet(Box room) {
    stand(room, 0.5, 0.7, new Ellipse2D.Double(0.07, 0.12, 0.36, 0.55), box(0.05, 0, 0.4, 0.2));
    stand(room, 0.6, 0.45, box(0, 0, 0.6, 0.45), rounded(0.08, 0.1, 0.44, 0.3));
  }

  /** All that a room of some use usually has. */
  void furnish(Box room, HomeDecor.Use use) {
    switch (use) {
      case LIVING -> {
        decor.stand(room, 2.3, 1.7, this::drawSofa);
        decor.stand(room, 1.6, 1.9, this::drawTable);
      }
      case KITCHEN -> decor.stand(room, 2.4, 0.6, this::drawWorktop);
      case BATH -> fitBathroom(room);
      case BEDROOM -> decor.stand(room, 1.5, 2, this::drawBed);
      case OTHER -> stand(room, 1.2, 0.5, box(0, 0, 0.6, 0.5), box(0.6, 0, 0.6, 0.5));
    }
  }

  private void stand(Box room, double width, double depth, Shape... parts) {
    decor.stand(room, width, depth, () -> decor.paint(white, edge, parts));
  }
}
