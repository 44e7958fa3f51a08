package org.wallray.internal.engine.fullwave.mesh;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.geometry.WaveDomain;
import org.wallray.internal.model.raster.Grid;
import org.wallray.option.Polarization;

/** Makes a {@link Mesh}. */
public final class Mesher {
  /**
   * The imaginary depth of the absorbing ring, in wavelengths. A wave at θ from its normal comes
   * back with exp(-4π cos θ) to this power: 0.1% at 85 degrees.
   */
  private static final double ABSORBER_WAVELENGTHS = 6;

  /** The order across the ring, at which a wave that meets it head on enters without an echo. */
  private static final int ABSORBER_ORDER = 10;

  /** {@link BoxPieces} takes a time that grows as the cube of this. */
  private static final int MOST_CUTS_A_BOX = 300;

  /** A piece of a box, before its sides' orders are known. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record MeshCell(
      int column, int row, int[] corners, int region, Joint[] joints, int[] wanted) {}

  private final Geometry geometry;
  private final Polarization polarization;
  private final BoxGrid grid;
  private final Orders orders;
  private final MetalCorners metalCorners;
  private final List<MeshCell> pieces = new ArrayList<>();
  private final List<Joint> joints = new ArrayList<>();
  private final Map<Long, Joint> cornerJoints = new HashMap<>();
  private final Map<Long, Joint> sideJoints = new HashMap<>();

  // Most boxes and elements repeat, so each of these is worked out once.
  private final Map<List<Integer>, List<int[]>> piecesOfCuts = new HashMap<>();
  private final Map<IntBuffer, int[]> wantedOrders = new HashMap<>();
  private final Map<IntBuffer, Shape> shapes = new HashMap<>();

  private Mesher(Geometry geometry, Polarization polarization, BoxGrid grid, Orders orders) {
    this.geometry = geometry;
    this.polarization = polarization;
    this.grid = grid;
    this.orders = orders;
    metalCorners = new MetalCorners(grid, geometry);
  }

  /**
   * The largest side of a box, in metres, at which every material's order stays within the basis.
   */
  public static double largestSide(Geometry geometry, Orders orders) {
    double wavelengths = BoxGrid.USUAL_WAVELENGTHS;
    for (Complex permittivity : geometry.permittivities()) {
      while (!WaveDomain.conducts(permittivity)
          && orders.along(Math.sqrt(2) * wavelengths, permittivity.sqrt()) > Basis.MAX_ORDER) {
        wavelengths *= 0.9;
      }
    }
    return wavelengths * geometry.wavelength();
  }

  /** Empty where a box holds too many corners of walls, so that smaller boxes are needed. */
  public static Optional<Mesh> mesh(
      Geometry geometry, Polarization polarization, BoxGrid grid, Orders orders, Runnable check) {
    BoxCuts cuts = new BoxCuts(grid, geometry);
    return cuts.mostCuts() > MOST_CUTS_A_BOX
        ? Optional.empty()
        : Optional.of(new Mesher(geometry, polarization, grid, orders).build(cuts, check));
  }

  private Mesh build(BoxCuts cuts, Runnable check) {
    Grid boxes = grid.boxes();
    int[] firstOfBox = new int[boxes.nx() * boxes.ny() + 1];
    for (int row = 0; row < boxes.ny(); row++) {
      check.run();
      for (int column = 0; column < boxes.nx(); column++) {
        divide(cuts, column, row);
        firstOfBox[row * boxes.nx() + column + 1] = pieces.size();
      }
    }
    List<Element> elements = new ArrayList<>(pieces.size());
    int size = 0;
    for (MeshCell piece : pieces) {
      Element element = element(piece, elements.size(), size);
      elements.add(element);
      size = Math.addExact(size, element.shape().size());
    }
    return new Mesh(grid, geometry.wavenumber(), elements, firstOfBox, joints, size);
  }

  private void divide(BoxCuts cuts, int column, int row) {
    List<int[]> parts = piecesOfCuts.computeIfAbsent(cuts.of(column, row), BoxPieces::of);
    int[] regions = new int[parts.size()];
    double airIndex = 1;
    for (int i = 0; i < regions.length; i++) {
      int[] corners = parts.get(i);
      double x = (corners[0] + corners[2] + corners[4] + corners[6]) / 4.0;
      double y = (corners[1] + corners[3] + corners[5] + corners[7]) / 4.0;
      Vec centre = place(column, row, x, y);
      regions[i] = cuts.regionAt(row, centre.x(), centre.y());
      airIndex = Math.max(airIndex, Orders.guidedIndex(geometry.permittivity(regions[i]).sqrt()));
    }
    for (int i = 0; i < regions.length; i++) {
      add(
          column,
          row,
          parts.get(i),
          regions[i],
          Geometry.isAir(regions[i])
              ? Complex.real(airIndex)
              : geometry.permittivity(regions[i]).sqrt());
    }
  }

  private Vec place(int column, int row, double x, double y) {
    return new Vec(
        grid.boxes().x0() + column * grid.side() + grid.metres(x),
        grid.boxes().y0() + row * grid.side() + grid.metres(y));
  }

  /** {@code index} is the refractive index of the shortest waves in the piece. */
  private void add(int column, int row, int[] corners, int region, Complex index) {
    boolean isMetal = WaveDomain.conducts(geometry.permittivity(region));
    int count = corners[4] == corners[6] && corners[5] == corners[7] ? 3 : 4;
    Joint[] own = new Joint[2 * count];
    // A bit for each side of the mesh's rim that a corner lies on.
    int[] rims = new int[count];
    for (int i = 0; i < count; i++) {
      long x = (long) column * BoxGrid.STEPS + corners[2 * i];
      long y = (long) row * BoxGrid.STEPS + corners[2 * i + 1];
      own[i] = joint(cornerJoints, x, y);
      rims[i] =
          (x == 0 ? 1 : 0)
              | (y == 0 ? 2 : 0)
              | (x == (long) grid.boxes().nx() * BoxGrid.STEPS ? 4 : 0)
              | (y == (long) grid.boxes().ny() * BoxGrid.STEPS ? 8 : 0);
    }
    boolean isZero = isMetal && polarization == Polarization.ELECTRIC;
    for (int i = 0; i < count; i++) {
      int next = (i + 1) % count;
      own[count + i] =
          joint(
              sideJoints,
              Math.min(own[i].number, own[next].number),
              Math.max(own[i].number, own[next].number));
      own[i].isZero |= isZero || rims[i] != 0;
      own[count + i].isZero |= isZero || (rims[i] & rims[next]) != 0;
    }
    if (isMetal) {
      return;
    }
    int[] wanted = wanted(column, row, corners, region, index);
    if (metalCorners.areNear(column, row)) {
      wanted = raisedAtMetal(wanted, column, row, corners);
    }
    for (int i = 0; i < count; i++) {
      Joint side = own[count + i];
      side.unknowns = Math.max(side.unknowns, wanted[i == count - 1 ? 3 : i] - 1);
      side.secondElement = side.firstElement;
      side.firstElement = pieces.size();
    }
    pieces.add(new MeshCell(column, row, corners, region, own, wanted));
  }

  private Joint joint(Map<Long, Joint> known, long one, long other) {
    // The odd factor spreads the lattice's round numbers over the table, and keeps keys distinct.
    Long key = (one << 32 | other) * 0x9e3779b97f4a7c15L;
    Joint joint = known.get(key);
    if (joint == null) {
      joint = new Joint(joints.size());
      joints.add(joint);
      known.put(key, joint);
    }
    return joint;
  }

  /** All that a piece's matrix depends on but its orders, for which it leaves six places. */
  private int[] key(int column, int row, int[] corners, int region) {
    int[] key = new int[14];
    key[0] = Math.min(0, region);
    key[1] = (grid.absorbsAlongX(column) ? 1 : 0) + (grid.absorbsAlongY(row) ? 2 : 0);
    for (int i = 2; i < 8; i++) {
      key[i] = corners[i] - corners[i % 2];
    }
    return key;
  }

  /** The order that a piece's own material needs along each of its sides. */
  private int[] wanted(int column, int row, int[] corners, int region, Complex index) {
    IntBuffer key =
        IntBuffer.wrap(key(column, row, corners, region))
            .put(8, Float.floatToIntBits((float) index.re()));
    int[] wanted = wantedOrders.get(key);
    if (wanted == null) {
      wanted = new int[4];
      for (int side = 0; side < 4; side++) {
        double dx =
            Math.abs(corners[(2 * side + 2) % 8] - corners[2 * side]) / (double) BoxGrid.STEPS;
        double dy =
            Math.abs(corners[(2 * side + 3) % 8] - corners[2 * side + 1]) / (double) BoxGrid.STEPS;
        double absorbed =
            Math.max(grid.absorbsAlongX(column) ? dx : 0, grid.absorbsAlongY(row) ? dy : 0);
        int entering =
            (int) Math.ceil((ABSORBER_ORDER + orders.extra()) * Math.sqrt(absorbed * index.abs()));
        int own =
            orders.along(Math.sqrt(dx * dx + dy * dy) * grid.side() / geometry.wavelength(), index);
        wanted[side] = Math.min(Basis.MAX_ORDER, Math.max(own, entering));
      }
      wantedOrders.put(key, wanted);
    }
    return wanted;
  }

  private int[] raisedAtMetal(int[] wanted, int column, int row, int[] corners) {
    int[] raised = wanted.clone();
    for (int side = 0; side < 4; side++) {
      Vec from = place(column, row, corners[2 * side], corners[2 * side + 1]);
      Vec to = place(column, row, corners[(2 * side + 2) % 8], corners[(2 * side + 3) % 8]);
      if (from.distance(to) > 0) {
        raised[side] = Math.max(wanted[side], metalCorners.order(column, row, from, to, orders));
      }
    }
    return raised;
  }

  private Element element(MeshCell piece, int number, int offset) {
    int count = piece.joints.length / 2;
    int[] key = key(piece.column, piece.row, piece.corners, piece.region);
    int[] numbers = new int[2 * count];
    for (int i = 0; i < count; i++) {
      key[8 + (i == count - 1 ? 3 : i)] = piece.joints[count + i].unknowns + 1;
      numbers[i] = piece.joints[i].number;
      numbers[count + i] = piece.joints[count + i].number;
    }
    key[12] = Math.max(piece.wanted[0], piece.wanted[2]);
    key[13] = Math.max(piece.wanted[1], piece.wanted[3]);
    Shape shape = shapes.get(IntBuffer.wrap(key));
    if (shape == null) {
      shape = shape(piece, key[12], key[13], Arrays.copyOfRange(key, 8, 12));
      shapes.put(IntBuffer.wrap(key), shape);
    }
    return new Element(
        number,
        shape,
        place(piece.column, piece.row, piece.corners[0], piece.corners[1]),
        piece.region,
        numbers,
        offset);
  }

  private Shape shape(MeshCell piece, int innerXi, int innerEta, int[] sideOrders) {
    double[] x = new double[4];
    double[] y = new double[4];
    for (int corner = 0; corner < 4; corner++) {
      x[corner] = grid.metres(piece.corners[2 * corner] - piece.corners[0]);
      y[corner] = grid.metres(piece.corners[2 * corner + 1] - piece.corners[1]);
    }
    Complex stretch = new Complex(1, ABSORBER_WAVELENGTHS * geometry.wavelength() / grid.side());
    Medium medium =
        Medium.of(
            geometry.permittivity(piece.region),
            polarization,
            grid.absorbsAlongX(piece.column) ? stretch : Complex.ONE,
            grid.absorbsAlongY(piece.row) ? stretch : Complex.ONE);
    return new Shape(x, y, medium, innerXi, innerEta, sideOrders);
  }
}
