package org.wallray.internal.io.scene;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.wallray.internal.io.format.Json;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.scene.Clutter;
import org.wallray.internal.model.scene.Floor;
import org.wallray.internal.model.scene.Storey;
import org.wallray.internal.model.scene.Storeys;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Names;
import org.wallray.internal.model.value.Text;

/** Reads a scene file's storeys and roof. */
final class StoreyReader {
  private final WallReader walls;
  private int wallCount;

  StoreyReader(WallReader walls) {
    this.walls = walls;
  }

  Storeys read(Json root) {
    if (root.find("storeys").isEmpty()) {
      if (root.find("roof").isPresent()) {
        throw root.get("roof").error("a roof needs \"storeys\"");
      }
      return Storeys.NONE;
    }
    Fields.refuse(root, "storeys", "walls");
    List<Json> nodes = Fields.list(root, "storeys", Limits.STOREYS);
    if (nodes.isEmpty()) {
      throw root.get("storeys").error("give at least one storey");
    }
    Set<String> names = new HashSet<>();
    List<Storey> storeys = new ArrayList<>();
    for (Json node : nodes) {
      Storey storey = storey(node, storeys.size());
      if (!storey.name().isEmpty() && !names.add(Names.key(storey.name()))) {
        throw node.error("two storeys are named " + Text.quote(storey.name()));
      }
      storeys.add(storey);
    }
    return new Storeys(storeys, root.find("roof").map(this::roof).orElse(Floor.NONE));
  }

  private Storey storey(Json node, int index) {
    node.allow("name", "height", "floor", "outline", "openings", "clutter", "walls");
    double height = Fields.number(node.get("height"), Storey.HEIGHT);
    List<Json> parts = Fields.list(node, "walls", Limits.WALLS);
    wallCount += parts.size();
    Limits.check(node.place(), "walls", wallCount, Limits.WALLS);
    node.find("floor").ifPresent(floor -> floor.allow("material", "thickness", "layers"));
    return new Storey(
        node.find("name").map(name -> name.as(text -> Storey.checkName(text, index))).orElse(""),
        height,
        floor(node.find("floor").map(walls::layers).orElse(List.of()), node),
        parts.stream().map(part -> part(part, height)).toList(),
        node.find("clutter").map(StoreyReader::clutter).orElse(Clutter.NONE));
  }

  private Floor roof(Json node) {
    node.allow("material", "thickness", "layers", "outline", "openings");
    return floor(walls.layers(node), node);
  }

  private Floor floor(List<Wall.Layer> layers, Json owner) {
    return new Floor(
        layers,
        owner.find("outline").map(this::polygon).orElse(List.of()),
        Fields.list(owner, "openings", Limits.WALLS).stream().map(this::polygon).toList());
  }

  /** A list of points, bare or under the key that a wall has for it. */
  private List<Vec> polygon(Json node) {
    if (node.isObject()) {
      node.allow("name", "polygon");
    }
    return walls.points(node.isObject() ? node.get("polygon") : node, 3);
  }

  private Storey.Part part(Json node, double ceiling) {
    Wall wall = walls.wall(node, "bottom", "top");
    double bottom = Fields.number(node, "bottom", 0, Transmitter.HEIGHT);
    if (bottom >= ceiling) {
      throw node.get("bottom")
          .error(
              "heights count from the storey's own floor, and its ceiling is at "
                  + Text.number(ceiling)
                  + " m");
    }
    double top = Fields.number(node, "top", Double.POSITIVE_INFINITY, Transmitter.HEIGHT);
    return InputException.at(node.place(), new Storey.Part(wall, bottom, top)::checked);
  }

  private static Clutter clutter(Json node) {
    if (!node.isObject()) {
      return node.as(Clutter::named);
    }
    node.allow("scattering", "absorption");
    return new Clutter(
        Fields.number(node, "scattering", 0, Clutter.PER_METRE),
        Fields.number(node, "absorption", 0, Clutter.PER_METRE));
  }
}
