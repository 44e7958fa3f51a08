package org.wallray.internal.engine.opencl.shared;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.engine.opencl.runtime.Buffer;
import org.wallray.internal.engine.opencl.runtime.Context;
import org.wallray.internal.engine.opencl.runtime.Struct;
import org.wallray.internal.engine.opencl.runtime.Words;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Face;
import org.wallray.internal.model.geometry.FaceGrid;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.propagation.launch.RaySet;
import org.wallray.internal.propagation.launch.Reception;
import org.wallray.internal.propagation.trace.PruneMap;
import org.wallray.option.Polarization;
import org.wallray.option.WallModel;

/**
 * A plan's geometry and method on a device, as world.cl lays them out. Walls stay between solves.
 */
public final class DeviceWorld {
  private static final Struct FACE = Struct.declaredIn("world.cl", "Face");
  private static final Struct GEOMETRY = Struct.declaredIn("world.cl", "GeometryHead");
  private static final Struct METHOD = Struct.declaredIn("world.cl", "MethodHead");

  /** For blocks of one pair. Wider blocks want fuller cells. */
  private static final double CELLS_A_PAIR = 0.5;

  private final int width;
  private final Buffer geometry;
  private final Buffer method;
  private @Nullable List<Face> uploaded;
  private int methodWords;

  public DeviceWorld(Context context) {
    width = context.tuning().width();
    geometry = context.buffer();
    method = context.buffer();
  }

  public Buffer geometry() {
    return geometry;
  }

  public Buffer method() {
    return method;
  }

  /** From one plan's method to the next's. */
  public int methodWords() {
    return methodWords;
  }

  /** The plans share their faces. Their methods follow each other at equal distances. */
  @SuppressWarnings("ReferenceEquality") // Only the very same list is cheap to recognise.
  public void load(List<RaySet> plans) {
    RaySet plan = plans.get(0);
    if (plan.geometry().faces() != uploaded) {
      uploaded = null;
      geometry.write(pack(plan.geometry()));
      uploaded = plan.geometry().faces();
    }
    List<Words> methods = plans.stream().map(DeviceWorld::packMethod).toList();
    // An even number of words keeps each head's vectors aligned.
    methodWords = (methods.stream().mapToInt(Words::size).max().orElseThrow() + 1) & ~1;
    Words all = new Words(methodWords * plans.size());
    methods.forEach(words -> all.add(Arrays.copyOf(words.array(), methodWords)));
    method.write(all);
  }

  private Words pack(Geometry geometry) {
    FaceGrid grid =
        new FaceGrid(
            geometry.faces(),
            2,
            CELLS_A_PAIR / Math.sqrt(width),
            geometry.bounds(),
            geometry.margin());
    Words words = new Words(FACE.words() * geometry.faces().size());
    cells(GEOMETRY.appendTo(words), grid.cells())
        .real("margin", geometry.margin())
        .whole("faces", 0)
        .whole("first_block", 0)
        .whole("blocks", 0)
        .end();
    words.alignTo(2).startTable(GEOMETRY, "faces");
    for (Face face : geometry.faces()) {
      FACE.appendTo(words)
          .vector("a", face.a())
          .vector("b", face.b())
          .vector("normal", face.normal())
          .whole("region", face.region())
          .whole("behind", face.behind())
          .end();
    }
    return addBlocks(words, grid);
  }

  /** Each cell's pairs of faces, as FaceBlocks. */
  private Words addBlocks(Words words, FaceGrid grid) {
    int[] firstEntry = grid.firstEntry();
    int[] firstBlock = new int[firstEntry.length];
    int[] block = new int[(FACE.words() + 1) * width];
    words.alignTo(width).startTable(GEOMETRY, "blocks");
    for (int cell = 0; cell + 1 < firstEntry.length; cell++) {
      firstBlock[cell + 1] = firstBlock[cell];
      for (int first = firstEntry[cell]; first < firstEntry[cell + 1]; first += width) {
        Arrays.fill(block, 0);
        for (int lane = 0; lane < Math.min(width, firstEntry[cell + 1] - first); lane++) {
          int even = grid.entries()[first + lane];
          // A block begins with the fields of a Face, which has been packed already.
          int face = words.array()[GEOMETRY.offset("int", "faces")] + even * FACE.words();
          for (int field = 0; field < FACE.words(); field++) {
            block[field * width + lane] = words.array()[face + field];
          }
          block[FACE.words() * width + lane] = even;
        }
        words.add(block);
        firstBlock[cell + 1]++;
      }
    }
    // For empty cells at the end, whose first block first_hits reads all the same.
    words.add(new int[block.length]);
    return words.startTable(GEOMETRY, "first_block").add(firstBlock);
  }

  private static Words packMethod(RaySet plan) {
    PruneMap pruning = plan.tracer().pruning();
    PruneMap.Economy economy = pruning == null ? PruneMap.Economy.NONE : pruning.economy();
    Reception reception = plan.reception();
    Words words = new Words(0);
    cells(METHOD.appendTo(words), pruning == null ? new Grid(0, 0, 1, 1, 1) : pruning.cells())
        .real("wavenumber", plan.geometry().wavenumber())
        .whole("permittivities", 0)
        .whole("models", 0)
        .whole("magnetic", plan.method().polarization() == Polarization.MAGNETIC ? 1 : 0)
        .whole("thresholds", 0)
        .whole("zone_caps", 0)
        .whole("elevation_gain", 0)
        .real("prune_share", pruning == null ? 0 : pruning.share())
        .real("economy.factor", economy.factor())
        .real("economy.least", economy.least())
        .real("economy.most_for_sources", economy.mostForSources())
        .real("rise", reception == null ? 0 : reception.rise())
        .end();
    words.alignTo(2).startTable(METHOD, "permittivities");
    plan.geometry().permittivities().forEach(words::add);
    words
        .startTable(METHOD, "models")
        .add(
            plan.tracer().models().ofMaterials().stream()
                .mapToInt(DeviceWorld::modelNumber)
                .toArray());
    if (pruning != null) {
      words.startTable(METHOD, "thresholds").add(pruning.thresholds());
      words.startTable(METHOD, "zone_caps").add(pruning.zoneCaps());
    }
    if (reception != null) {
      words.startTable(METHOD, "elevation_gain").add(reception.elevationGain());
    }
    return words;
  }

  /** As in wall_model.cl. */
  private static int modelNumber(WallModel model) {
    return switch (model) {
      case RHO -> 0;
      case RHO_C -> 1;
      case SLAB -> 2;
      case AUTO -> throw new IllegalArgumentException("each material has its own model");
    };
  }

  private static Struct.Packer cells(Struct.Packer head, Grid cells) {
    return head.vector("cells.corner", new Vec(cells.x0(), cells.y0()))
        .real("cells.side", cells.pixel())
        .whole("cells.columns", cells.nx())
        .whole("cells.rows", cells.ny());
  }
}
