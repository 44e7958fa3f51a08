package org.wallray.internal.model.scene;

import org.wallray.internal.math.Vec;
import org.wallray.internal.math.Vec3;

/**
 * Where a receiver is: a point of the plan, and a height on one storey. A flat plan has storey 0.
 */
public record Site(Vec at, Storeys.VerticalPosition vertical) {
  /** With z above the lowest floor. */
  public Vec3 inSpace(Storeys storeys) {
    return Vec3.of(at, storeys.elevation(vertical.storey()) + vertical.height());
  }
}
