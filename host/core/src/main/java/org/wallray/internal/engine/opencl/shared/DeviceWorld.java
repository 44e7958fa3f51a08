package org.wallray.internal.engine.opencl.shared;

import org.jspecify.annotations.Nullable;
import org.wallray.internal.engine.opencl.runtime.Buffer;
import org.wallray.internal.engine.opencl.runtime.Context;
import org.wallray.internal.engine.opencl.runtime.Words;
import org.wallray.internal.model.geometry.Face;
import org.wallray.internal.model.geometry.FaceGrid;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.propagation.launch.RayPlan;
import org.wallray.internal.propagation.launch.Reception;
import org.wallray.internal.propagation.trace.PruneMap;
import org.wallray.option.Polarization;

/**
 * A plan's geometry and method on a device, as world.cl lays them out. Walls stay between solves.
 */
public final class DeviceWorld {
  private static final int FACE_WORDS = 8;

  private final Buffer geometry;
  private final Buffer method;
  private @Nullable Geometry uploaded;

  public DeviceWorld(Context context) {
    geometry = context.buffer();
    method = context.buffer();
  }

  public Buffer geometry() {
    return geometry;
  }

  public Buffer method() {
    return method;
  }

  public void load(RayPlan plan) {
    if (!plan.geometry().equals(uploaded)) {
      uploaded = null;
      geometry.write(pack(plan.geometry()));
      uploaded = plan.geometry();
    }
    method.write(packMethod(plan));
  }

  private static Words pack(Geometry geometry) {
    FaceGrid grid = geometry.grid();
    Words words =
        cells(grid.cells(), FACE_WORDS * geometry.faces().size())
            .addReal(geometry.wavenumber())
            .addReal(geometry.margin());
    int offsets = words.size();
    words.add(new int[4]).markAt(offsets);
    for (Face face : geometry.faces()) {
      words.add(face.a()).add(face.b()).add(face.normal()).add(face.region()).add(face.behind());
    }
    words.markAt(offsets + 1);
    geometry.permittivities().forEach(words::add);
    return words.markAt(offsets + 2).add(grid.firstEntry()).markAt(offsets + 3).add(grid.entries());
  }

  private static Words packMethod(RayPlan plan) {
    PruneMap pruning = plan.tracer().pruning();
    Reception reception = plan.reception();
    Words words = cells(pruning == null ? new Grid(0, 0, 1, 1, 1) : pruning.cells(), 0);
    words.add(
        switch (plan.method().wallModel()) {
          case RHO -> 0;
          case RHO_C -> 1;
          case SLAB -> 2;
        });
    words.add(plan.method().polarization() == Polarization.MAGNETIC ? 1 : 0);
    int offsets = words.size();
    words.add(new int[3]).addReal(reception == null ? 0 : reception.rise());
    if (pruning != null) {
      words.markAt(offsets).add(pruning.floors()).markAt(offsets + 1).add(pruning.zoneCaps());
    }
    return reception == null ? words : words.markAt(offsets + 2).add(reception.elevationGain());
  }

  private static Words cells(Grid cells, int expected) {
    return new Words(expected)
        .addReal(cells.x0())
        .addReal(cells.y0())
        .addReal(cells.pixel())
        .add(cells.nx())
        .add(cells.ny())
        .add(0);
  }
}
