package org.wallray.internal.model.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.scene.Material;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;

/**
 * A scene's walls at one frequency, as watertight regions about a local origin. A region from 0 up
 * is a <em>zone</em>, one connected body of air, with 0 the outside; a negative region is a
 * material. All coordinates here are relative to {@link #origin}.
 */
public final class Geometry {
  /** Gaps below this are drawing errors, and are closed. */
  private static final double MAX_SNAP_METRES = 0.0015;

  private static final double MAX_SNAP_WAVELENGTHS = 0.02;

  /** A hit point is a few float operations from exact; this many ulps cover acute corners too. */
  private static final int MARGIN_ULPS = 32;

  private final Vec origin;
  private final double wavenumber;
  private final List<Face> faces;
  private final Face[] faceArray;

  /**
   * The x and y of each face's start, which is its twin's end. {@link #firstHit} reads little else.
   */
  private final double[] starts;

  private final List<Material> materials;
  private final List<Complex> permittivities;
  private final int zones;
  private final Box bounds;
  private final double margin;
  private final FaceGrid grid;

  /**
   * All that decides a plan's regions. Frequencies with equal keys can share their faces.
   *
   * @param widestGap metres; narrower gaps between walls are closed
   * @param likeMaterials for each material, the first that has the same permittivity
   */
  public record MergeKey(double widestGap, List<Integer> likeMaterials, List<Wall> walls) {
    /** For a field, which shows any gap that is not far narrower than its wavelength. */
    public static MergeKey ofField(Scene scene) {
      return of(scene, Math.min(MAX_SNAP_METRES, MAX_SNAP_WAVELENGTHS * scene.wavelength()));
    }

    /** For received power. Its gaps are up to twice as wide, and the same for a whole octave. */
    public static MergeKey ofPower(Scene scene) {
      double octaves =
          Math.floor(Math.log(MAX_SNAP_METRES / ofField(scene).widestGap) / Math.log(2));
      return of(scene, Math.scalb(MAX_SNAP_METRES, -(int) octaves));
    }

    private static MergeKey of(Scene scene, double widestGap) {
      List<Complex> permittivities =
          scene.walls().stream()
              .flatMap(wall -> wall.materials().stream())
              .distinct()
              .map(material -> material.permittivity(scene.frequency()))
              .toList();
      return new MergeKey(
          widestGap, permittivities.stream().map(permittivities::indexOf).toList(), scene.walls());
    }
  }

  public static Geometry of(Scene scene) {
    return of(scene, MergeKey.ofField(scene));
  }

  public static Geometry of(Scene scene, MergeKey key) {
    return new Geometry(scene, key);
  }

  /** The same faces, for a scene with an equal {@link MergeKey} at another frequency. */
  public Geometry retuned(Scene scene) {
    return scene.wavenumber() == wavenumber ? this : new Geometry(this, scene);
  }

  private Geometry(Geometry other, Scene scene) {
    origin = other.origin;
    wavenumber = scene.wavenumber();
    faces = other.faces;
    faceArray = other.faceArray;
    starts = other.starts;
    materials = other.materials;
    permittivities = materials.stream().map(m -> m.permittivity(scene.frequency())).toList();
    zones = other.zones;
    bounds = other.bounds;
    margin = other.margin;
    grid = other.grid;
  }

  private Geometry(Scene scene, MergeKey key) {
    scene.checkExtent();
    // Only the walls place the origin, so that neither a crop nor a moved source changes rounding.
    origin =
        (scene.walls().isEmpty() ? scene : scene.withTransmitters(List.of())).contents().centre();
    wavenumber = scene.wavenumber();
    Subdivision regions =
        InputException.at(
            scene.source(),
            () -> {
              List<Outlines.Outline> outlines = Outlines.of(scene.walls(), origin);
              return new Subdivision(
                  outlines, scene.frequency(), snapMetres(outlines, key.widestGap));
            });
    faces = regions.faces();
    faceArray = faces.toArray(Face[]::new);
    starts =
        faces.stream()
            .flatMapToDouble(face -> DoubleStream.of(face.a().x(), face.a().y()))
            .toArray();
    materials = regions.materials();
    permittivities = materials.stream().map(m -> m.permittivity(scene.frequency())).toList();
    zones = regions.zones();
    bounds = faces.isEmpty() ? Box.at(Vec.ZERO) : Box.around(faces.stream().map(Face::a).toList());
    margin =
        MARGIN_ULPS * Math.ulp((float) Math.max(1, Math.max(bounds.width(), bounds.height()) / 2));
    grid = new FaceGrid(faces, bounds, margin);
  }

  private static double snapMetres(List<Outlines.Outline> outlines, double widestGap) {
    double snap = widestGap;
    for (Outlines.Outline outline : outlines) {
      // Twice the area over the perimeter is a long wall's thickness; no wall may collapse.
      snap = Math.min(snap, outline.polygon().getArea() / outline.polygon().getLength() / 2);
    }
    return Math.max(snap, Limits.MIN_THICKNESS_METRES / 4);
  }

  public static boolean isAir(int region) {
    return region >= 0;
  }

  /** The local origin, in the scene's coordinates. */
  public Vec origin() {
    return origin;
  }

  /** In air, in radians a metre. */
  public double wavenumber() {
    return wavenumber;
  }

  public double wavelength() {
    return 2 * Math.PI / wavenumber;
  }

  public List<Face> faces() {
    return faces;
  }

  /** The other side of a face. */
  public Face twin(Face face) {
    return faces.get(face.index() ^ 1);
  }

  public int zones() {
    return zones;
  }

  /** The box round all walls. */
  public Box bounds() {
    return bounds;
  }

  /** Metres that exceed the single-precision rounding of any point on a wall. */
  public double margin() {
    return margin;
  }

  public FaceGrid grid() {
    return grid;
  }

  /** The permittivities of the regions -1, -2 and so on. */
  public List<Complex> permittivities() {
    return permittivities;
  }

  public Complex permittivity(int region) {
    return isAir(region) ? Complex.ONE : permittivities.get(-1 - region);
  }

  public Material material(int solidRegion) {
    return materials.get(-1 - solidRegion);
  }

  public int regionAt(Vec point) {
    int rowStart = grid.cells().nearest(point) / grid.cells().nx() * grid.cells().nx();
    List<Face> inRow = facesIn(rowStart, rowStart + grid.cells().nx());
    return new ZoneRuns(inRow, Grid.around(point), 0, 1).region(0, 0);
  }

  /** Those that come within the margin of a point, and some more; in their order. */
  public List<Face> facesNear(Vec point) {
    int cell = grid.cells().nearest(point);
    return facesIn(cell, cell + 1);
  }

  private List<Face> facesIn(int firstCell, int endCell) {
    int[] pairs =
        Arrays.copyOfRange(
            grid.entries(), grid.firstEntry()[firstCell], grid.firstEntry()[endCell]);
    Arrays.sort(pairs);
    List<Face> found = new ArrayList<>(2 * pairs.length);
    for (int i = 0; i < pairs.length; i++) {
      if (i == 0 || pairs[i] != pairs[i - 1]) {
        found.add(faceArray[pairs[i]]);
        found.add(faceArray[pairs[i] + 1]);
      }
    }
    return found;
  }

  /** For a point in the scene's coordinates, unlike the others here. */
  public boolean isInWall(Vec inScene) {
    return !isAir(regionAt(inScene.minus(origin)));
  }

  /** Whether a point is in air, as are those of its {@link Vec#ring} at some distance. */
  public boolean isClear(Vec point, double metres) {
    return isAir(regionAt(point)) && point.ring(metres).allMatch(near -> isAir(regionAt(near)));
  }

  /** The point itself, or if it lies on a wall's face, one just off it. Empty inside a wall. */
  public Optional<Vec> inAir(Vec point) {
    Vec moved = point;
    // A second pass settles a point in a corner, which the first may move towards the other face.
    for (int pass = 0; pass < 2; pass++) {
      for (Face face : facesNear(moved)) {
        double height = face.height(moved);
        if (isAir(face.region())
            && Math.abs(height) < margin / 4
            && face.clamp(moved, 0).distance(moved) < margin / 2) {
          moved = moved.plus(face.normal(), margin / 3 - height);
        }
      }
    }
    return isAir(regionAt(moved)) ? Optional.of(moved) : Optional.empty();
  }

  /** The first face of its own region that a ray meets. Twin of first_hit in geometry.cl. */
  public @Nullable Hit firstHit(Vec start, Vec direction, int region) {
    Grid cells = grid.cells();
    Box box = grid.bounds();
    double perX = 1 / (direction.x() == 0 ? Double.MIN_NORMAL * 1e100 : direction.x());
    double perY = 1 / (direction.y() == 0 ? Double.MIN_NORMAL * 1e100 : direction.y());
    int stepX = perX > 0 ? 1 : -1;
    int stepY = perY > 0 ? 1 : -1;
    double enter =
        Math.max(
            0,
            Math.max(
                ((stepX > 0 ? box.x0() : box.x1()) - start.x()) * perX,
                ((stepY > 0 ? box.y0() : box.y1()) - start.y()) * perY));
    int column =
        Math.max(0, Math.min(cells.nx() - 1, cells.column(start.x() + enter * direction.x())));
    int row = Math.max(0, Math.min(cells.ny() - 1, cells.row(start.y() + enter * direction.y())));
    Face nearest = null;
    double distance = Double.POSITIVE_INFINITY;
    while (column >= 0 && column < cells.nx() && row >= 0 && row < cells.ny()) {
      int cell = row * cells.nx() + column;
      for (int entry = grid.firstEntry()[cell]; entry < grid.firstEntry()[cell + 1]; entry++) {
        int even = grid.entries()[entry];
        // Faces that share a corner agree on its side of the ray, so no ray slips between them.
        boolean bOnLeft = startsOnLeft(even + 1, start, direction);
        if (startsOnLeft(even, start, direction) == bOnLeft) {
          continue;
        }
        Face face = faceArray[bOnLeft ? even : even + 1];
        if (face.region() == region) {
          double t = face.height(start) / -face.normal().dot(direction);
          if (t >= 0 && t < distance) {
            nearest = face;
            distance = t;
          }
        }
      }
      double leaveX = (cells.x(column) + stepX * cells.pixel() / 2 - start.x()) * perX;
      double leaveY = (cells.y(row) + stepY * cells.pixel() / 2 - start.y()) * perY;
      if (distance <= Math.min(leaveX, leaveY)) {
        break;
      } else if (leaveX < leaveY) {
        column += stepX;
      } else {
        row += stepY;
      }
    }
    return nearest == null ? null : new Hit(nearest, distance);
  }

  private boolean startsOnLeft(int face, Vec start, Vec direction) {
    return direction.x() * (starts[2 * face + 1] - start.y())
            - direction.y() * (starts[2 * face] - start.x())
        > 0;
  }
}
