package org.wallray.internal.engine.fullwave.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.geometry.WaveDomain;
import org.wallray.internal.model.raster.Grid;
import org.wallray.option.Polarization;

/** Makes a {@link Mesh}. */
public final class Mesher {
  /** {@link BoxPieces} takes a time that grows as the cube of this. */
  private static final int MOST_CUTS_A_BOX = 300;

  /** See {@link Shape#testGain}. The test functions leave out those of the sides. */
  private static final double TEST_GAIN = 1.5;

  /** A piece in its box, before its sides' orders are known. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record MeshCell(
      int column,
      int row,
      BoxPiece piece,
      int region,
      Joint[] joints,
      int[] wanted,
      int cornerGain) {}

  /** Numbers that together name something. */
  private static final class LatticeKey {
    private final long[] numbers;
    private final int hash;

    LatticeKey(long... numbers) {
      this.numbers = numbers;
      long mixed = 0;
      for (long number : numbers) {
        // The odd factor spreads the lattice's round numbers over the table.
        mixed = Long.rotateLeft((mixed + number) * 0x9e3779b97f4a7c15L, 29);
      }
      hash = Long.hashCode(mixed);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof LatticeKey key && Arrays.equals(numbers, key.numbers);
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  private final Geometry geometry;
  private final Polarization polarization;
  private final BoxGrid grid;
  private final Orders orders;
  private final SideOrders sideOrders;
  private final SharpCorners sharpCorners;
  private final List<MeshCell> cells = new ArrayList<>();
  private final List<Joint> joints = new ArrayList<>();
  private final Map<LatticeKey, Joint> cornerJoints = new HashMap<>();
  private final Map<LatticeKey, Joint> sideJoints = new HashMap<>();
  private double stiffest;

  // Most boxes and elements repeat, so each of these is worked out once.
  private final Map<List<Integer>, List<BoxPiece>> piecesOfCuts = new HashMap<>();
  private final Map<LatticeKey, int[]> wantedOrders = new HashMap<>();
  private final Map<LatticeKey, Shape> shapes = new HashMap<>();

  private Mesher(Geometry geometry, Polarization polarization, BoxGrid grid, Orders orders) {
    this.geometry = geometry;
    this.polarization = polarization;
    this.grid = grid;
    this.orders = orders;
    sideOrders = new SideOrders(grid, geometry, orders);
    sharpCorners = new SharpCorners(grid, geometry, polarization, orders);
  }

  /**
   * The largest side of a box, in metres, at which every material's order stays within the basis.
   */
  public static double largestSide(Geometry geometry, Orders orders) {
    double wavelengths = BoxGrid.USUAL_WAVELENGTHS;
    for (Complex permittivity : geometry.permittivities()) {
      while (!WaveDomain.conducts(permittivity)
          && orders.along(Math.sqrt(2) * wavelengths, permittivity.sqrt()) > Shape.MAX_ORDER) {
        wavelengths *= 0.9;
      }
    }
    return Math.min(BoxGrid.LONGEST_SIDE_METRES, wavelengths * geometry.wavelength());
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
        firstOfBox[row * boxes.nx() + column + 1] = cells.size();
      }
    }
    List<Element> elements = new ArrayList<>(cells.size());
    int size = 0;
    for (MeshCell cell : cells) {
      if (elements.size() % boxes.nx() == 0) {
        check.run();
      }
      Element element = element(cell, elements.size(), size);
      elements.add(element);
      size = Math.addExact(size, element.shape().sizeWithTests());
    }
    return new Mesh(
        grid, geometry.wavenumber(), polarization, elements, firstOfBox, joints, size, stiffest);
  }

  private void divide(BoxCuts cuts, int column, int row) {
    List<BoxPiece> pieces = piecesOfCuts.computeIfAbsent(cuts.of(column, row), BoxPieces::of);
    int[] regions = new int[pieces.size()];
    double airIndex = 1;
    for (int i = 0; i < regions.length; i++) {
      Vec centre = place(column, row, pieces.get(i).centre());
      regions[i] = cuts.regionAt(row, centre.x(), centre.y());
      airIndex = Math.max(airIndex, Orders.guidedIndex(geometry.permittivity(regions[i]).sqrt()));
    }
    Grading grading = new Grading(sharpCorners.near(column, row));
    for (int i = 0; i < regions.length; i++) {
      Complex permittivity = geometry.permittivity(regions[i]);
      boolean conducts = WaveDomain.conducts(permittivity);
      Complex index =
          conducts || Geometry.isAir(regions[i]) ? Complex.real(airIndex) : permittivity.sqrt();
      for (BoxPiece piece : grading.divide(pieces.get(i))) {
        double thickness =
            conducts
                ? Conductors.thickness(
                    geometry, regions[i], piece, place(column, row, piece.centre()))
                : 0;
        Joint[] own = joints(column, row, piece);
        for (int side = piece.count(); side < own.length; side++) {
          own[side].touchesConductor |= conducts;
        }
        if (conducts && thickness > Conductors.opaqueMetres(permittivity, geometry.wavenumber())) {
          line(own, regions[i]);
        } else {
          int[] wanted =
              raised(wanted(column, row, piece, regions[i], index, thickness), piece, grading);
          add(new MeshCell(column, row, piece, regions[i], own, wanted, grading.testGain(piece)));
        }
      }
    }
  }

  /** The local point that lies some steps from a box's lower left. */
  private Vec place(int column, int row, Vec steps) {
    return new Vec(
        grid.boxes().x0() + column * grid.side() + grid.metres(steps.x()),
        grid.boxes().y0() + row * grid.side() + grid.metres(steps.y()));
  }

  /** Of a piece's corners, and then of its sides. */
  private Joint[] joints(int column, int row, BoxPiece piece) {
    int count = piece.count();
    Joint[] own = new Joint[2 * count];
    // A bit for each side of the mesh's rim that a corner lies on.
    int[] rims = new int[count];
    for (int i = 0; i < count; i++) {
      long x = column * BoxGrid.FINE_STEPS + piece.corners()[i].x();
      long y = row * BoxGrid.FINE_STEPS + piece.corners()[i].y();
      own[i] = joint(cornerJoints, new LatticeKey(x, y));
      rims[i] =
          (x == 0 ? 1 : 0)
              | (y == 0 ? 2 : 0)
              | (x == grid.boxes().nx() * BoxGrid.FINE_STEPS ? 4 : 0)
              | (y == grid.boxes().ny() * BoxGrid.FINE_STEPS ? 8 : 0);
    }
    for (int i = 0; i < count; i++) {
      int next = (i + 1) % count;
      own[count + i] =
          joint(
              sideJoints,
              new LatticeKey(
                  Math.min(own[i].number, own[next].number),
                  Math.max(own[i].number, own[next].number)));
      own[i].isZero |= rims[i] != 0;
      own[count + i].isZero |= (rims[i] & rims[next]) != 0;
    }
    return own;
  }

  private Joint joint(Map<LatticeKey, Joint> known, LatticeKey key) {
    Joint joint = known.get(key);
    if (joint == null) {
      joint = new Joint(joints.size());
      joints.add(joint);
      known.put(key, joint);
    }
    return joint;
  }

  /** A piece of an opaque conductor is left out, and leaves only a condition on its joints. */
  private void line(Joint[] own, int region) {
    boolean isZero =
        polarization == Polarization.ELECTRIC
            && Conductors.isPerfect(geometry.permittivity(region));
    for (Joint joint : own) {
      joint.isZero |= isZero;
      joint.lining = region;
    }
  }

  private void add(MeshCell cell) {
    int count = cell.piece.count();
    for (int i = 0; i < count; i++) {
      Joint side = cell.joints[count + i];
      side.unknowns = Math.max(side.unknowns, cell.wanted[i == count - 1 ? 3 : i] - 1);
      side.secondElement = side.firstElement;
      side.firstElement = cells.size();
    }
    cells.add(cell);
  }

  /** A piece's material, rings and outline in the first eight of some places. */
  private long[] key(int column, int row, BoxPiece piece, int region, int places) {
    long[] key = new long[places];
    key[0] = Math.min(0, region);
    key[1] = (long) grid.ringOfColumn(column) << 8 | grid.ringOfRow(row);
    BoxPiece.LatticePoint[] corners = piece.corners();
    for (int i = 1; i < 4; i++) {
      key[2 * i] = corners[i].x() - corners[0].x();
      key[2 * i + 1] = corners[i].y() - corners[0].y();
    }
    return key;
  }

  private int[] wanted(
      int column, int row, BoxPiece piece, int region, Complex index, double thickness) {
    long[] numbers = key(column, row, piece, region, 10);
    numbers[8] = Double.doubleToLongBits(index.re());
    numbers[9] = Double.doubleToLongBits(thickness);
    LatticeKey key = new LatticeKey(numbers);
    int[] wanted = wantedOrders.get(key);
    if (wanted == null) {
      wanted =
          sideOrders.of(piece, column, row, index, geometry.permittivity(region).sqrt(), thickness);
      wantedOrders.put(key, wanted);
    }
    return wanted;
  }

  /** To what the sharp corners nearby ask for. */
  private int[] raised(int[] wanted, BoxPiece piece, Grading grading) {
    if (grading.corners().isEmpty()) {
      return wanted;
    }
    int[] raised = wanted.clone();
    for (int side = 0; side < 4; side++) {
      if (side != 2 || !piece.isTriangle()) {
        int order = grading.order(piece.corners()[side], piece.corners()[(side + 1) % 4], orders);
        raised[side] = Math.max(wanted[side], Math.min(Shape.MAX_ORDER, order));
      }
    }
    return raised;
  }

  private Element element(MeshCell cell, int number, int offset) {
    int count = cell.piece.count();
    int[] numbers = new int[2 * count];
    int[] sides = new int[4];
    int[] linings = new int[4];
    long[] key = key(cell.column, cell.row, cell.piece, cell.region, 13);
    for (int i = 0; i < count; i++) {
      Joint joint = cell.joints[count + i];
      int side = i == count - 1 ? 3 : i;
      sides[side] = joint.unknowns + 1;
      linings[side] = joint.lining;
      key[8 + side] = (long) joint.lining << 8 | sides[side];
      numbers[i] = cell.joints[i].number;
      numbers[count + i] = joint.number;
    }
    int innerXi = Math.max(cell.wanted[0], cell.wanted[2]);
    int innerEta = Math.max(cell.wanted[1], cell.wanted[3]);
    key[12] = (long) innerXi << 16 | (long) innerEta << 8 | cell.cornerGain;
    Shape shape = shapes.get(new LatticeKey(key));
    if (shape == null) {
      shape = shape(cell, innerXi, innerEta, sides, linings);
      shapes.put(new LatticeKey(key), shape);
    }
    BoxPiece.LatticePoint first = cell.piece.corners()[0];
    Vec origin = place(cell.column, cell.row, new Vec((double) first.x(), (double) first.y()));
    return new Element(number, shape, origin, cell.region, numbers, offset);
  }

  private Shape shape(MeshCell cell, int innerXi, int innerEta, int[] sides, int[] linings) {
    double side = grid.side() / geometry.wavelength();
    Complex stretchX = grid.border().stretch(grid.ringOfColumn(cell.column), side);
    Complex stretchY = grid.border().stretch(grid.ringOfRow(cell.row), side);
    double[] x = new double[4];
    double[] y = new double[4];
    Complex[] surfaces = new Complex[4];
    for (int i = 0; i < 4; i++) {
      Vec corner = cell.piece.corners()[i].minus(cell.piece.corners()[0]);
      x[i] = grid.metres(corner.x());
      y[i] = grid.metres(corner.y());
      surfaces[i] = Complex.ZERO;
      if (linings[i] != 0) {
        Vec half = cell.piece.side(i).times(geometry.wavenumber() * grid.metres(0.5));
        Complex radians =
            stretchX.times(half.x()).squared().plus(stretchY.times(half.y()).squared()).sqrt();
        surfaces[i] =
            Conductors.surface(geometry.permittivity(linings[i]), polarization).times(radians);
      }
    }
    Complex permittivity = geometry.permittivity(cell.region);
    Medium medium = Medium.of(permittivity, polarization, stretchX, stretchY);
    Shape shape =
        new Shape(x, y, medium, innerXi, innerEta, sides, surfaces, TEST_GAIN * cell.cornerGain);
    stiffest =
        Math.max(
            stiffest,
            shape.aspect() / (polarization == Polarization.ELECTRIC ? 1 : permittivity.abs()));
    return shape;
  }
}
