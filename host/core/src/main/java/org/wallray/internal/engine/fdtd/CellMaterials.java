package org.wallray.internal.engine.fdtd;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Face;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.geometry.Hit;
import org.wallray.internal.model.geometry.WaveDomain;
import org.wallray.internal.model.geometry.ZoneRuns;
import org.wallray.internal.model.raster.ConvexArea;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.raster.HalfPlane;
import org.wallray.internal.model.value.Limits;
import org.wallray.option.Polarization;

/** The material constants of each node and edge, with faces placed to a fraction of a cell. */
final class CellMaterials {
  /** Air is right halfway between the grid's axis and diagonal. */
  private static final double AIR_RADIANS = Math.PI / 8;

  /** Refraction keeps a wave near a wall's normal, which mostly lies along an axis. */
  private static final double WALL_RADIANS = Math.toRadians(10);

  private static final int LINES_A_CELL = 8;

  /** The nearest that a conductor's face counts as being to a node, in cells. */
  private static final double NEAREST = 0.02;

  private static final Vec EAST = new Vec(1, 0);
  private static final Vec NORTH = new Vec(0, 1);
  private static final List<Vec> WAYS = List.of(EAST, NORTH, EAST.times(-1), NORTH.times(-1));

  /**
   * The factors of the time derivatives at a node and on the edges east and north of it; null where
   * that field is held at zero.
   */
  record Constants(@Nullable Complex node, @Nullable Complex east, @Nullable Complex north) {}

  private record RegionLength(int region, double length) {}

  private final Geometry geometry;
  private final Grid nodes;
  private final boolean magnetic;
  private final double air;
  private final List<Complex> walls;
  private final ZoneRuns regions;
  private final BitSet nearFace = new BitSet();

  /** Near a face that runs more nearly east to west than north to south. */
  private final BitSet nearLevelFace = new BitSet();

  private final Map<Integer, double[]> clearances = new HashMap<>();
  private final boolean hasConductors;

  CellMaterials(Lattice lattice, Geometry geometry, Polarization polarization) {
    this.geometry = geometry;
    nodes = lattice.nodes().relativeTo(geometry.origin());
    magnetic = polarization == Polarization.MAGNETIC;
    air = lattice.onGrid(Complex.ONE, AIR_RADIANS).re();
    walls =
        geometry.permittivities().stream()
            .map(
                eps ->
                    WaveDomain.conducts(eps)
                        ? Complex.real(air)
                        : corrected(lattice.onGrid(eps, WALL_RADIANS)))
            .toList();
    hasConductors = geometry.permittivities().stream().anyMatch(WaveDomain::conducts);
    regions = new ZoneRuns(geometry, nodes);
    for (int f = 0; f < geometry.faces().size(); f += 2) {
      markNear(geometry.faces().get(f));
    }
  }

  /** No wall may be faster than air, or the time step would be too long for it. */
  private Complex corrected(Complex eps) {
    return new Complex(Math.max(air, eps.re()), Math.max(0, eps.im()));
  }

  double air() {
    return air;
  }

  boolean isMagnetic() {
    return magnetic;
  }

  ZoneRuns regions() {
    return regions;
  }

  private void markNear(Face face) {
    double reach = 2.1 * nodes.pixel();
    Vec along = face.tangent();
    List<HalfPlane> sides =
        List.of(
            new HalfPlane(face.a(), face.normal()),
            new HalfPlane(face.a(), face.normal().times(-1)),
            new HalfPlane(face.a(), along),
            new HalfPlane(face.b(), along.times(-1)));
    new ConvexArea(sides, nodes.bounds(), 0, reach)
        .forEachSpan(
            nodes,
            0,
            nodes.ny(),
            (row, first, last) -> {
              nearFace.set(row * nodes.nx() + first, row * nodes.nx() + last + 1);
              if (Math.abs(along.x()) > Math.abs(along.y())) {
                nearLevelFace.set(row * nodes.nx() + first, row * nodes.nx() + last + 1);
              }
            });
  }

  /** Whether some nodes of a row all have the constants of the first. */
  boolean isUniform(int row, int first, int count) {
    return nearFace.get(row * nodes.nx() + first, row * nodes.nx() + first + count).isEmpty();
  }

  Constants inBulk(int region) {
    if (conducts(region)) {
      return new Constants(null, null, null);
    }
    Complex edge = magnetic ? permittivity(region).times(1 / air) : Complex.ONE;
    return new Constants(magnetic ? Complex.real(air) : permittivity(region), edge, edge);
  }

  Constants at(int row, int column) {
    if (!nearFace.get(row * nodes.nx() + column)) {
      return inBulk(regions.region(row, column));
    }
    return magnetic ? magneticNearFace(row, column) : electricNearFace(row, column);
  }

  /**
   * The electric field runs along every face, so it sees the mean permittivity. It is zero on a
   * conductor, and an edge that ends there is shortened to the face.
   */
  private Constants electricNearFace(int row, int column) {
    Complex east = electricEdge(row, column, 0);
    Complex north = electricEdge(row, column, 1);
    if (isGrounded(row, column)) {
      return new Constants(null, east, north);
    }
    Vec across = nearLevelFace.get(row * nodes.nx() + column) ? NORTH : EAST;
    Complex mean = Complex.ZERO;
    for (int line = 0; line < LINES_A_CELL; line++) {
      mean = mean.plus(meanAlong(row, column, line, across, -0.5).times(1.0 / LINES_A_CELL));
    }
    // Gershgorin's bound keeps a short edge stable; the field is small there, so the error is too.
    double stiffness = 0;
    for (int way = 0; way < WAYS.size(); way++) {
      stiffness +=
          isGrounded(row + (int) WAYS.get(way).y(), column + (int) WAYS.get(way).x())
              ? 1 / toFace(row, column, way)
              : 2;
    }
    return new Constants(
        new Complex(Math.max(mean.re(), air * stiffness / 8), mean.im()), east, north);
  }

  private @Nullable Complex electricEdge(int row, int column, int way) {
    boolean here = isGrounded(row, column);
    boolean there = isGrounded(row + way, column + 1 - way);
    if (here == there) {
      return here ? null : Complex.ONE;
    }
    return Complex.real(
        there ? toFace(row, column, way) : toFace(row + way, column + 1 - way, way + 2));
  }

  private double toFace(int row, int column, int way) {
    double cells = clearance(row, column)[way];
    return cells > 1.5 ? 1 : Math.max(NEAREST, cells);
  }

  /** In a conductor, or the nearer node to a sheet that is too thin to hold one. */
  private boolean isGrounded(int row, int column) {
    double[] own = clearance(row, column);
    boolean grounded = own[0] == 0;
    for (int way = 0; way < WAYS.size() && !grounded; way++) {
      if (own[way] < 1) {
        double other =
            clearance(row + (int) WAYS.get(way).y(), column + (int) WAYS.get(way).x())[
                (way + 2) % 4];
        grounded = other > 0 && (own[way] < other || (own[way] == other && way < 2));
      }
    }
    return grounded;
  }

  /**
   * An edge sees layers along it in series and those beside it in parallel. No flux enters a
   * conductor, so a cell next to one reaches exactly to its face.
   */
  private Constants magneticNearFace(int row, int column) {
    if (clearance(row, column)[0] == 0) {
      return new Constants(null, null, null);
    }
    double openings = 0;
    for (int way = 0; way < WAYS.size(); way++) {
      openings += opening(row, column, way);
    }
    double area =
        Math.max(extent(row, column, 0) * extent(row, column, 1), Math.max(NEAREST, openings / 4));
    return new Constants(
        Complex.real(air * area), magneticEdge(row, column, 0), magneticEdge(row, column, 1));
  }

  private @Nullable Complex magneticEdge(int row, int column, int way) {
    double opening = opening(row, column, way);
    Complex inverse = Complex.ZERO;
    for (int line = 0; line < LINES_A_CELL; line++) {
      inverse =
          inverse.plus(
              Complex.real(air / LINES_A_CELL)
                  .over(meanAlong(row, column, line, WAYS.get(way), 0)));
    }
    return opening == 0 ? null : Complex.real(1 / opening).over(inverse);
  }

  /** The width, in cells, of the way to a neighbour. */
  private double opening(int row, int column, int way) {
    int nextRow = row + (int) WAYS.get(way).y();
    int nextColumn = column + (int) WAYS.get(way).x();
    boolean shut =
        clearance(row, column)[way] < 1 || clearance(nextRow, nextColumn)[(way + 2) % 4] < 1;
    return shut
        ? 0
        : (extent(row, column, (way + 1) % 2) + extent(nextRow, nextColumn, (way + 1) % 2)) / 2;
  }

  /** A node's share of one axis, in cells. */
  private double extent(int row, int column, int axis) {
    double[] free = clearance(row, column);
    return (free[axis] < 1 ? free[axis] : 0.5) + (free[axis + 2] < 1 ? free[axis + 2] : 0.5);
  }

  /** Cells from a node to the nearest conductor each way, up to 2; all 0 inside one. */
  private double[] clearance(int row, int column) {
    if (!hasConductors || row < 0 || column < 0 || row >= nodes.ny() || column >= nodes.nx()) {
      return new double[] {2, 2, 2, 2};
    }
    return clearances.computeIfAbsent(
        row * nodes.nx() + column,
        node ->
            WAYS.stream()
                .mapToDouble(
                    way -> {
                      double free = 0;
                      for (RegionLength piece :
                          march(
                              position(row, column),
                              regions.region(row, column),
                              way,
                              2 * nodes.pixel())) {
                        if (conducts(piece.region)) {
                          break;
                        }
                        free += Math.max(piece.length / nodes.pixel(), 1e-9);
                      }
                      return free;
                    })
                .toArray());
  }

  /** Whether a conductor stands between a point in air and a node. */
  boolean hides(Vec point, int zone, int row, int column) {
    Vec way = position(row, column).minus(point);
    return conducts(regions.region(row, column))
        || (!magnetic && isGrounded(row, column))
        || (way.length() > 0
            && march(point, zone, way.unit(), way.length()).stream()
                .anyMatch(piece -> conducts(piece.region)));
  }

  /** The mean permittivity along one of a cell's lines, which starts {@code from} cells on. */
  private Complex meanAlong(int row, int column, int line, Vec way, double from) {
    Vec offset =
        way.times(from).plus(way.left(), (line + 0.5) / LINES_A_CELL - 0.5).times(nodes.pixel());
    List<RegionLength> approach =
        march(position(row, column), regions.region(row, column), offset.unit(), offset.length());
    Complex mean = Complex.ZERO;
    for (RegionLength piece :
        march(
            position(row, column).plus(offset),
            approach.get(approach.size() - 1).region,
            way,
            nodes.pixel())) {
      mean = mean.plus(permittivity(piece.region).times(piece.length / nodes.pixel()));
    }
    return mean;
  }

  /** The regions along a line, with the metres spent in each. */
  private List<RegionLength> march(Vec start, int startRegion, Vec way, double length) {
    List<RegionLength> pieces = new ArrayList<>(2);
    int region = startRegion;
    double done = 0;
    while (true) {
      // From a hair behind, so that a start right on a face still finds it.
      Hit hit =
          pieces.size() > Limits.LAYERS + 2
              ? null
              : geometry.firstHit(start.plus(way, done - 1e-9), way, region);
      if (hit == null || done + hit.distance() >= length) {
        pieces.add(new RegionLength(region, length - done));
        return pieces;
      }
      pieces.add(new RegionLength(region, hit.distance()));
      done += hit.distance();
      region = hit.face().behind();
    }
  }

  private Vec position(int row, int column) {
    return new Vec(nodes.x(column), nodes.y(row)).plus(ZoneRuns.SAMPLE_OFFSET);
  }

  private boolean conducts(int region) {
    return WaveDomain.conducts(geometry.permittivity(region));
  }

  private Complex permittivity(int region) {
    return Geometry.isAir(region) ? Complex.real(air) : walls.get(-1 - region);
  }
}
