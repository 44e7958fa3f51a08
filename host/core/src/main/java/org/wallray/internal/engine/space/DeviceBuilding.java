package org.wallray.internal.engine.space;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.wallray.internal.engine.opencl.runtime.Struct;
import org.wallray.internal.engine.opencl.runtime.Words;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.math.Vec3;
import org.wallray.internal.model.building.Building;
import org.wallray.internal.model.building.Deck;
import org.wallray.internal.model.building.Partitions;
import org.wallray.internal.model.building.Rim;
import org.wallray.internal.model.building.Rims;
import org.wallray.internal.model.building.Sheet;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.scene.Storey;
import org.wallray.internal.propagation.space.Space;

/** Packs a {@link Space} as building.cl lays it out. */
final class DeviceBuilding {
  private static final Struct HEAD = Struct.declaredIn("building.cl", "Building");
  private static final Struct LEVEL = Struct.declaredIn("building.cl", "Storey");
  private static final Struct CAP = Struct.declaredIn("building.cl", "Cap");
  private static final Struct SHEET = Struct.declaredIn("building.cl", "Sheet");

  private static final Struct RIM = Struct.declaredIn("building.cl", "Rim");

  private final Building building;
  private final Space space;
  private final Words words = new Words(0);
  private final IdentityHashMap<Partitions, Integer> cellTables = new IdentityHashMap<>();

  private DeviceBuilding(Space space) {
    building = space.building();
    this.space = space;
  }

  static Words pack(Space space) {
    Building building = space.building();
    DeviceBuilding packer = new DeviceBuilding(space);
    Words words = packer.words;
    Box box = building.box();
    HEAD.appendTo(words)
        .vector("low", new Vec(box.x0(), box.y0()))
        .vector("high", new Vec(box.x1(), box.y1()))
        .real("margin", building.margin())
        .real("wavenumber", space.wavenumber())
        .whole("storeys", building.storeys().count())
        .whole("levels", 0)
        .whole("responses", 0)
        .end();
    Words levels = new Words(0);
    for (int i = 0; i <= building.storeys().count(); i++) {
      packer.addLevel(i, levels);
    }
    words.alignTo(2).startTable(HEAD, "levels").add(levels.array(), 0, levels.size());
    return words.startTable(HEAD, "responses").add(space.responses());
  }

  /** The roof's level repeats the top storey, and only its deck is read. */
  private void addLevel(int index, Words levels) {
    int own = Math.min(index, building.storeys().count() - 1);
    Storey storey = building.storeys().get(own);
    Partitions partitions = building.partitions(own);
    Grid cells = partitions.grid().cells();
    Words caps = new Words(0);
    building
        .caps(own)
        .forEach(cap -> addDeck(CAP.appendTo(caps).real("height", cap.height()), cap.deck()));
    int firstCap = words.size();
    words.add(caps.array(), 0, caps.size());
    Struct.Packer level =
        LEVEL
            .appendTo(levels)
            .vector("corner", new Vec(cells.x0(), cells.y0()))
            .real("side", cells.pixel())
            .whole("columns", cells.nx())
            .whole("rows", cells.ny())
            .whole("cells", cellTables.computeIfAbsent(partitions, this::addSheets))
            .whole("rims", addRims(space.rims(own), cells))
            .real("height", storey.height())
            .real("scattering", storey.clutter().scattering())
            .real("extinction", storey.clutter().extinction())
            .whole("caps", firstCap)
            .whole("cap_count", building.caps(own).size());
    addDeck(level, building.deck(index));
  }

  /** The last member of its owner. */
  private void addDeck(Struct.Packer owner, Deck deck) {
    owner
        .whole("deck.from_above", deck.fromAbove())
        .whole("deck.from_below", deck.fromBelow())
        .real("deck.south", deck.south())
        .real("deck.row_height", deck.rowHeight())
        .whole("deck.rows", deck.edges().size())
        .whole("deck.edges", addEdges(deck))
        .end();
  }

  /** Each cell has copies of its sheets, which spares a ray one read for each. */
  private int addSheets(Partitions partitions) {
    int first = words.alignTo(2).size();
    for (int index : partitions.grid().entries()) {
      Sheet sheet = partitions.sheets().get(index);
      SHEET
          .appendTo(words)
          .vector("a", sheet.a())
          .vector("b", sheet.b())
          .vector("normal", sheet.normal())
          .real("bottom", sheet.bottom())
          .real("top", sheet.top())
          .whole("front", sheet.front())
          .whole("back", sheet.back())
          .end();
    }
    int table = words.size();
    Arrays.stream(partitions.grid().firstEntry())
        .forEach(entry -> words.add(first + entry * SHEET.words()));
    return table;
  }

  /** Each cell has two lists of where its rims lie. */
  private int addRims(Rims own, Grid cells) {
    IdentityHashMap<Rim, Integer> places = new IdentityHashMap<>();
    for (Rim rim : own.all()) {
      places.put(rim, words.alignTo(2).size());
      Struct.Packer packer = RIM.appendTo(words);
      triple(packer, "origin", rim.frame().origin());
      triple(packer, "axis", rim.frame().axis());
      triple(packer, "inward", rim.frame().inward());
      triple(packer, "normal", rim.frame().normal());
      packer
          .vector("pivot", rim.pivot())
          .real("length", rim.length())
          .real("face", rim.face())
          .real("angle", rim.angle())
          .real("reach", rim.reach())
          .real("width", rim.width())
          .real("radius", rim.radius())
          .whole("build_up", rim.buildUp())
          .whole("beyond", rim.beyond())
          .end();
    }
    Words starts = new Words(0).add(words.size());
    for (int list = 0; list < 2 * cells.pixels(); list++) {
      own.near(cells.centre(list / 2), list % 2 == 1)
          .forEach(rim -> words.add(Objects.requireNonNull(places.get(rim))));
      starts.add(words.size());
    }
    int table = words.size();
    words.add(starts.array(), 0, starts.size());
    return table;
  }

  static void triple(Struct.Packer packer, String name, Vec3 value) {
    packer.real(name + ".x", value.x()).real(name + ".y", value.y()).real(name + ".z", value.z());
  }

  private int addEdges(Deck deck) {
    Words starts = new Words(0).add(words.alignTo(2).size());
    for (List<Deck.Border> row : deck.edges()) {
      row.forEach(edge -> words.add(edge.low()).add(edge.high()));
      starts.add(words.size());
    }
    int table = words.size();
    words.add(starts.array(), 0, starts.size());
    return table;
  }
}
