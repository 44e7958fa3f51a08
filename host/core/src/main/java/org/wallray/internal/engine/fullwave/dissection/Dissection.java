package org.wallray.internal.engine.fullwave.dissection;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.engine.fullwave.mesh.Element;
import org.wallray.internal.engine.fullwave.mesh.Joint;
import org.wallray.internal.engine.fullwave.mesh.Mesh;
import org.wallray.internal.engine.fullwave.mesh.Shape;
import org.wallray.internal.model.raster.Grid;

/**
 * The tree of a mesh's eliminations. The grid of boxes is halved again and again, and each unknown
 * is eliminated in the smallest part that holds all its elements.
 */
public final class Dissection {
  /** The depth of a part that is not halved; it is more than any number of halvings. */
  private static final int LEAF_DEPTH = Long.SIZE;

  /**
   * A node, with the numbers of the joints that it shares with the rest, in the order of its rows.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Subtree(Node node, int[] joints) {}

  private final Mesh mesh;
  private final Precision precision;
  private final Runnable check;
  private final List<Front> fronts = new ArrayList<>();
  private final List<Node> nodes = new ArrayList<>();
  private final IdentityHashMap<Shape, Front> frontOfShape = new IdentityHashMap<>();
  private final Map<IntBuffer, Front> frontOfKey = new HashMap<>();

  /** By joint: the depth of the part that eliminates it. */
  private final int[] depths;

  /** By joint: its first row in the front that is being made. */
  private final int[] firstRows;

  private int size;

  public Dissection(Mesh mesh, Precision precision, Runnable check) {
    this.precision = precision;
    this.mesh = mesh;
    this.check = check;
    size = mesh.size();
    depths = new int[mesh.joints().size()];
    firstRows = new int[depths.length];
    Grid boxes = mesh.grid().boxes();
    Arrays.fill(depths, -1);
    MeshPart all = MeshPart.ofBoxes(mesh, 0, 0, boxes.nx(), boxes.ny());
    findDepths(all, 0, 0, new long[depths.length]);
    dissect(all, 0);
  }

  public Precision precision() {
    return precision;
  }

  /** Each after its children. */
  public List<Front> fronts() {
    return fronts;
  }

  /** Each after its children. */
  public List<Node> nodes() {
    return nodes;
  }

  /** The length of a vector of all nodes' rows. */
  public int size() {
    return size;
  }

  /**
   * A part's path has one bit for each halving, from the top. Paths part where a joint is
   * eliminated.
   */
  private void findDepths(MeshPart part, int depth, long path, long[] firstPaths) {
    if (!part.halves().isEmpty()) {
      findDepths(part.halves().get(0), depth + 1, path, firstPaths);
      findDepths(part.halves().get(1), depth + 1, path | Long.MIN_VALUE >>> depth, firstPaths);
    }
    for (Element element : part.elements()) {
      for (int joint : element.joints()) {
        firstPaths[joint] = depths[joint] < 0 ? path : firstPaths[joint];
        // Parts come in the order of their paths, so a later one splits from the first no deeper.
        depths[joint] = Long.numberOfLeadingZeros(path ^ firstPaths[joint]);
      }
    }
  }

  /** Null where all is metal. */
  private @Nullable Subtree dissect(MeshPart part, int depth) {
    List<Subtree> parts = new ArrayList<>();
    for (Element element : part.elements()) {
      parts.add(leaf(element));
    }
    for (MeshPart half : part.halves()) {
      check.run();
      Subtree subtree = dissect(half, depth + 1);
      if (subtree != null) {
        parts.add(subtree);
      }
    }
    if (parts.size() > 1 || (depth == 0 && !parts.isEmpty())) {
      return merge(parts, part.halves().isEmpty() ? LEAF_DEPTH : depth);
    }
    return parts.isEmpty() ? null : parts.get(0);
  }

  private Subtree leaf(Element element) {
    Shape shape = element.shape();
    Front front = frontOfShape.get(shape);
    if (front == null) {
      front =
          new Front(
              fronts.size(),
              shape.inner,
              shape.shared,
              shape,
              List.of(),
              new int[0][],
              0,
              precision);
      fronts.add(front);
      frontOfShape.put(shape, front);
    }
    Node node = new Node(front, List.of(), element.offset());
    nodes.add(node);
    return new Subtree(node, element.joints());
  }

  private Subtree merge(List<Subtree> parts, int depth) {
    int[] joints = inOrderOfElimination(parts);
    int eliminated = 0;
    int pivots = 0;
    for (; eliminated < joints.length && depths[joints[eliminated]] >= depth; eliminated++) {
      firstRows[joints[eliminated]] = pivots;
      pivots += unknowns(joints[eliminated]);
    }
    int shared = 0;
    for (int i = eliminated; i < joints.length; i++) {
      firstRows[joints[i]] = Shape.padded(pivots) + shared;
      shared += unknowns(joints[i]);
    }
    List<Node> children = new ArrayList<>(parts.size());
    for (Subtree part : parts) {
      children.add(part.node);
    }
    Node node = new Node(front(parts, pivots, shared), children, size);
    nodes.add(node);
    size = Math.addExact(size, node.front().size());
    return new Subtree(node, Arrays.copyOfRange(joints, eliminated, joints.length));
  }

  /**
   * The parts' joints that have unknowns. One order for all fronts keeps a child's rows together.
   */
  private int[] inOrderOfElimination(List<Subtree> parts) {
    long[] keys = new long[countJoints(parts)];
    int count = 0;
    for (Subtree part : parts) {
      for (int joint : part.joints) {
        if (!mesh.joints().get(joint).isZero()) {
          keys[count++] = (long) (LEAF_DEPTH - depths[joint]) << 32 | joint;
        }
      }
    }
    Arrays.sort(keys, 0, count);
    int[] joints = new int[count];
    int distinct = 0;
    for (int i = 0; i < count; i++) {
      if (i == 0 || keys[i] != keys[i - 1]) {
        joints[distinct++] = (int) keys[i];
      }
    }
    return Arrays.copyOf(joints, distinct);
  }

  /** A known front, where its children are the same and their rows go to the same places. */
  private Front front(List<Subtree> parts, int pivots, int shared) {
    IntBuffer key =
        IntBuffer.allocate(2 + parts.size() + 2 * countJoints(parts)).put(pivots).put(shared);
    for (Subtree part : parts) {
      key.put(part.node.front().number());
      for (int joint : part.joints) {
        key.put(mesh.joints().get(joint).isZero() ? -1 : firstRows[joint]).put(unknowns(joint));
      }
    }
    Front front = frontOfKey.get(key.flip());
    if (front == null) {
      List<Front> children = new ArrayList<>(parts.size());
      int[][] sources = new int[parts.size()][];
      int height = 0;
      for (Subtree part : parts) {
        sources[children.size()] = sources(part, Shape.padded(pivots) + Shape.padded(shared));
        children.add(part.node.front());
        height = Math.max(height, part.node.front().height() + 1);
      }
      front = new Front(fronts.size(), pivots, shared, null, children, sources, height, precision);
      fronts.add(front);
      frontOfKey.put(key, front);
    }
    return front;
  }

  private int[] sources(Subtree child, int rows) {
    int[] sources = new int[rows];
    Arrays.fill(sources, -1);
    int source = 0;
    for (int joint : child.joints) {
      Joint own = mesh.joints().get(joint);
      for (int i = 0; i < own.unknowns() && !own.isZero(); i++) {
        sources[firstRows[joint] + i] = source + i;
      }
      source += own.unknowns();
    }
    return sources;
  }

  private int unknowns(int joint) {
    return mesh.joints().get(joint).unknowns();
  }

  private static int countJoints(List<Subtree> parts) {
    int count = 0;
    for (Subtree part : parts) {
      count += part.joints.length;
    }
    return count;
  }
}
