package org.wallray.viewer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.wallray.internal.io.importer.shapes.WallOverlay;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Outlines;
import org.wallray.internal.model.scene.AccessPoint;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.SceneRules;
import org.wallray.internal.model.scene.Storey.Part;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.scene.Wall;

/** Changes to one storey of a scene, or to a flat plan. Each returns a changed copy. */
record Edits(Scene scene, int storey) {
  List<Part> parts() {
    return scene.storey(storey).parts();
  }

  Scene withParts(List<Part> parts) {
    return scene.withParts(storey, parts);
  }

  Scene withWall(Wall wall) {
    return withParts(Stream.concat(parts().stream(), Stream.of(Part.whole(wall))).toList());
  }

  Scene changing(int index, UnaryOperator<Wall> change) {
    List<Part> parts = new ArrayList<>(parts());
    Part old = parts.get(index);
    parts.set(index, new Part(change.apply(old.wall()), old.bottom(), old.top()));
    return withParts(parts);
  }

  Scene withoutWall(int index) {
    List<Part> parts = new ArrayList<>(parts());
    parts.remove(index);
    return withParts(parts);
  }

  /** Without what lies in a box: a doorway, or a patch of furniture. */
  Scene erased(Box box) {
    Envelope bounds = new Envelope(box.x0(), box.x1(), box.y0(), box.y1());
    var area = Outlines.FACTORY.toGeometry(bounds);
    List<Part> left = new ArrayList<>();
    for (Part part : parts()) {
      if (Outlines.of(List.of(part.wall()), Vec.ZERO).stream()
          .noneMatch(outline -> outline.polygon().intersects(area))) {
        left.add(part);
      } else {
        WallOverlay.of(part.wall(), area, OverlayNG.DIFFERENCE)
            .forEach(piece -> left.add(new Part(piece, part.bottom(), part.top())));
      }
    }
    return withParts(left);
  }

  /** The wall nearest a point, within a reach in metres; of several under it, the last. Else -1. */
  int wallAt(Vec point, double reach) {
    var place = Outlines.FACTORY.createPoint(Outlines.coordinate(point));
    List<Part> parts = parts();
    int best = -1;
    double nearest = reach;
    for (int i = 0; i < parts.size(); i++) {
      Wall wall = parts.get(i).wall();
      if (Box.around(wall.points())
          .grown(reach + (wall instanceof Wall.Run run ? run.thickness() : 0))
          .contains(point)) {
        for (Outlines.Outline outline : Outlines.of(List.of(wall), Vec.ZERO)) {
          double distance = outline.polygon().distance(place);
          if (distance <= nearest) {
            nearest = distance;
            best = i;
          }
        }
      }
    }
    return best;
  }

  /** The same for transmitters. */
  int transmitterAt(Vec point, double reach) {
    ToDoubleFunction<Integer> away =
        index -> scene.transmitters().get(index).position().distance(point);
    return IntStream.range(0, scene.transmitters().size())
        .boxed()
        .filter(
            index ->
                scene.transmitters().get(index).site().vertical().storey() == storey
                    && away.applyAsDouble(index) < reach)
        .min(Comparator.comparingDouble(away))
        .orElse(-1);
  }

  /** All radios of the access point that a transmitter belongs to. */
  List<Transmitter> radiosWith(int index) {
    Transmitter one = scene.transmitters().get(index);
    return AccessPoint.of(scene.transmitters()).stream()
        .map(AccessPoint::radios)
        .filter(radios -> radios.contains(one))
        .findFirst()
        .orElseThrow();
  }

  Scene withTransmitterMoved(int index, Vec to) {
    List<Transmitter> radios = radiosWith(index);
    return scene.withTransmitters(
        scene.transmitters().stream()
            .map(one -> radios.contains(one) ? one.movedTo(to, "dragged") : one)
            .toList());
  }

  Scene withRadio(String name, UnaryOperator<Transmitter.Radio> change) {
    return scene.withTransmitters(
        scene.transmitters().stream()
            .map(one -> one.name().equals(name) ? one.withRadio(change.apply(one.radio())) : one)
            .toList());
  }

  /** The new one has the radios of the last one. */
  Scene withTransmitter(Vec at) {
    List<Transmitter> all = new ArrayList<>(scene.transmitters());
    String name =
        IntStream.iterate(AccessPoint.of(all).size() + 1, number -> number + 1)
            .mapToObj(number -> "tx" + number)
            .filter(free -> AccessPoint.isFree(free, all))
            .findFirst()
            .orElseThrow();
    AccessPoint like =
        new AccessPoint(
            name,
            all.isEmpty()
                ? List.of(Transmitter.at(name, at, "added"))
                : radiosWith(all.size() - 1));
    for (Transmitter radio : like.renamedRadios(scene)) {
      Transmitter added = radio.movedTo(at, "added").withRadio(radio.radio().withStorey(storey));
      SceneRules.checkMounting(scene, added);
      all.add(added);
    }
    return scene.withTransmitters(all);
  }

  Scene withoutTransmitter(int index) {
    List<Transmitter> all = new ArrayList<>(scene.transmitters());
    all.removeAll(radiosWith(index));
    return scene.withTransmitters(all);
  }
}
