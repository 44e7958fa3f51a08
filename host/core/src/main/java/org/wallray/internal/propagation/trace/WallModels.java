package org.wallray.internal.propagation.trace;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.wallray.internal.model.geometry.Face;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.geometry.Hit;
import org.wallray.option.WallModel;

/** The wall model of each of a plan's materials, which is never {@link WallModel#AUTO}. */
public record WallModels(List<WallModel> ofMaterials) {
  /** An inner echo is negligible if the way through a wall and back leaves less of the field. */
  private static final double NEGLIGIBLE_ECHO = 0.01;

  /** Under {@link WallModel#AUTO}, a material is a slab if any of its walls needs to be. */
  public static WallModels of(Geometry geometry, WallModel chosen) {
    WallModel[] models = new WallModel[geometry.permittivities().size()];
    Arrays.fill(models, chosen == WallModel.AUTO ? WallModel.RHO_C : chosen);
    for (Face face : chosen == WallModel.AUTO ? geometry.faces() : List.<Face>of()) {
      if (!Geometry.isAir(face.behind()) && needsSlab(geometry, face)) {
        models[-1 - face.behind()] = WallModel.SLAB;
      }
    }
    return new WallModels(List.of(models));
  }

  /** Whether the material behind a face echoes, or is one of several layers. */
  private static boolean needsSlab(Geometry geometry, Face face) {
    Hit back = geometry.firstHit(face.middle(), face.normal().times(-1), face.behind());
    if (back == null
        || Math.abs(back.face().normal().cross(face.normal())) > WallCrossing.PARALLEL) {
      return false;
    }
    // A face that is shorter than the way behind it is a wall's end, and what lies there no layer.
    boolean isLayer =
        back.distance() < face.length()
            && !(Geometry.isAir(face.region()) && Geometry.isAir(back.face().behind()));
    double nepersAMetre = geometry.wavenumber() * geometry.permittivity(face.behind()).sqrt().im();
    return isLayer || Math.exp(-2 * nepersAMetre * back.distance()) > NEGLIGIBLE_ECHO;
  }

  /** Of a region of {@link Geometry}. All models agree on air. */
  public WallModel of(int region) {
    return Geometry.isAir(region) ? WallModel.SLAB : ofMaterials.get(-1 - region);
  }

  /** The model that all materials have, if there is one. */
  public Optional<WallModel> common() {
    return ofMaterials.stream().distinct().count() == 1
        ? Optional.of(ofMaterials.get(0))
        : Optional.empty();
  }
}
