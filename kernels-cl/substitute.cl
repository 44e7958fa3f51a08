// Full wave, stage 4: one step of iterative refinement. The elements' residuals go up the tree by
// forward substitution, and the correction comes down by back substitution. A step takes one panel
// of some of a batch's nodes, as in factor_fronts.cl. A team may also take a `whole` node.

// The nodes of a launch, and the vectors of a pass. `vectors` has the rows of all nodes, and the
// solutions and the loads have those of the elements, which come first.
#define NODES_AND_VECTORS                                                                     \
  int first, int count, global const Node *nodes, int first_node, global const Front *fronts, \
      int bundles, int width, int tree_rows, int mesh_rows, global Complex *vectors

// What a team works on: one of some parts of one node, in one bundle.
typedef struct {
  Node node;
  Front front;
  int part, bundle;
  global Complex* all;  // the bundle
  global Complex* own;  // the node's rows there
  int in_mesh;          // the offset of those among the solutions and the loads
} Task;

INLINE Task task_of(NODES_AND_VECTORS, int parts) {
  const int team = team_of(first, count, LANES);
  Task t;
  t.part = team % parts;
  t.bundle = team / parts % bundles;
  t.node = nodes[first_node + team / parts / bundles];
  t.front = fronts[t.node.front];
  t.all = vectors + width * tree_rows * t.bundle;
  t.own = t.all + width * t.node.row;
  t.in_mesh = width * (mesh_rows * t.bundle + t.node.row);
  return t;
}

// Declares the team's task `t`, its front `f`, and its `bundle`.
#define TAKE_TASK(parts)                                                                     \
  SHARED Slice terms[TERM_SLICES];                                                           \
  if (team_of(first, count, LANES) < 0) return;                                              \
  const Bundle bundle = {width, terms};                                                      \
  const Task t = task_of(first, count, nodes, first_node, fronts, bundles, width, tree_rows, \
                         mesh_rows, vectors, parts);                                         \
  const Front f = t.front

INLINE void clear_rows(global Complex* rows, int count) {
  FOR_EACH(part, count / SLICE_ROWS) set_slice(0.0f, rows + SLICE_ROWS * part);
}

// The load less the true matrix times the solution. `parts` teams share an element's rows.
kernel void find_residuals(NODES_AND_VECTORS, int parts, global const Shape* shapes,
                           global const Complex* matrices, global const Complex* loads,
                           global const Complex* solutions) {
  TAKE_TASK(parts);
  global const Shape* s = shapes + t.node.front;
  const Trapezium matrix = {matrices + s->matrix, f.blocks};
  global const Complex* x = solutions + t.in_mesh;
  if (parts == 1) {
    fetch_ahead(x, 8 * width * f.blocks);
    fetch_ahead(loads + t.in_mesh, 8 * width * f.blocks);
  }
  clear_rows(t.own + 8 * width * f.blocks, t.part == 0 ? 8 * width * test_blocks(s) : 0);
  ROLLED for (int row = t.part; row < f.blocks; row += parts) {
    global Complex* own = t.own + 8 * width * row;
    subtract_row(bundle, matrix, row, band_start(f, row), row + 1, x,
                 loads + t.in_mesh + 8 * width * row, own);
    subtract_column(bundle, matrix, f, row, row + 1, f.blocks, x, own, own);
  }
}

// Of a row of a bundle's first vector.
INLINE int in_bundle(int row, int width) { return (row & -8) * width + (row & 7); }

INLINE void exchange_row(global Complex* parents, global Complex* childs, bool is_held,
                         const int width, const bool upwards) {
  UNROLLED for (int v = 0; v < BUNDLE; v++) {
    if (v >= width) continue;
    if (!upwards) {
      childs[8 * v] = is_held ? ZERO : parents[8 * v];
    } else if (!is_held) {
      parents[8 * v] += childs[8 * v];
    }
  }
}

// Up the tree, a node's rows gain its children's. Down the tree, they are handed back, and an
// unknown that is held at zero gets no correction.
INLINE void exchange(Task t, int children_taken, global const Child* children,
                     global const int* row_table, global const int* child_rows, int width,
                     const bool upwards) {
  ROLLED for (int n = 0; n < children_taken; n++) {
    SYNCHRONISE();
    const Child child = children[t.front.first_child + n];
    global Complex* shared =
        t.all + width * (child_rows[t.node.first_child + n] + 8 * child.pivot_blocks);
    fetch_ahead(shared, 8 * width * (child.blocks - child.pivot_blocks));
    FOR_EACH(row, 8 * (child.blocks - child.pivot_blocks)) {
      const int target = row_table[child.targets + row];
      if (width == 1) {
        exchange_row(t.own + target, shared + row, target < 0, 1, upwards);
      } else {
        exchange_row(t.own + in_bundle(target, BUNDLE), shared + in_bundle(row, BUNDLE), target < 0,
                     BUNDLE, upwards);
      }
    }
  }
}

kernel void forward_pivots(NODES_AND_VECTORS, int from, int to, int whole,
                           global const Child* children, global const int* row_table,
                           global const int* child_rows, global const Complex* factors) {
  TAKE_TASK(1);
  const int gathered = from == 0 ? f.children : 0, end = LESSER(to, f.pivot_blocks);
  fetch_ahead(t.own, from == 0 && gathered == 0 ? 8 * width * f.blocks : 0);
  clear_rows(t.own, gathered > 0 ? 8 * width * f.blocks : 0);
  exchange(t, gathered, children, row_table, child_rows, width, true);
  SYNCHRONISE();
  const Trapezium l = {factors + f.factor, f.pivot_blocks};
  substitute_forward(bundle, l, f, from, end, from, whole ? f.blocks : end, t.own);
}

kernel void forward_rows(NODES_AND_VECTORS, int rows, int from, int to,
                         global const Complex* factors) {
  TAKE_TASK(rows);
  const int end = LESSER(to, f.pivot_blocks), row = end + t.part;
  if (from >= end || row >= f.blocks) return;
  const Trapezium l = {factors + f.factor, f.pivot_blocks};
  global Complex* own = t.own + 8 * width * row;
  subtract_row(bundle, l, row, GREATER(from, band_start(f, row)), end, t.own, own, own);
}

kernel void back_rows(NODES_AND_VECTORS, int columns, int from, int to,
                      global const Complex* factors) {
  TAKE_TASK(columns);
  const int end = LESSER(to, f.pivot_blocks), column = from + t.part;
  if (column >= end) return;
  const Trapezium l = {factors + f.factor, f.pivot_blocks};
  global Complex* own = t.own + 8 * width * column;
  subtract_column(bundle, l, f, column, end, f.blocks, t.own, own, own);
}

// An element's solutions gain their corrections, where `corrected` has the vector's bit.
kernel void back_pivots(NODES_AND_VECTORS, int from, int to, int whole,
                        global const Child* children, global const int* row_table,
                        global const int* child_rows, global const Complex* factors, int corrected,
                        global Complex* solutions) {
  TAKE_TASK(1);
  const int end = LESSER(to, f.pivot_blocks), own_bits = corrected >> width * t.bundle;
  const Trapezium l = {factors + f.factor, f.pivot_blocks};
  const bool corrects = from == 0 && f.children == 0 && corrected != 0;
  fetch_ahead(t.own, whole ? 8 * width * f.blocks : 0);
  fetch_ahead(solutions + t.in_mesh, corrects ? 8 * width * f.blocks : 0);
  substitute_back(bundle, l, f, from, end, whole ? f.blocks : end, t.own);
  FOR_EACH(part, corrects ? SLICES * width * f.blocks : 0) {
    global Complex* solution = solutions + t.in_mesh + SLICE_ROWS * part;
    if (own_bits >> (part / SLICES & (width - 1)) & 1)
      set_slice(slice_at(solution) + slice_at(t.own + SLICE_ROWS * part), solution);
  }
  exchange(t, from == 0 ? f.children : 0, children, row_table, child_rows, width, false);
}
