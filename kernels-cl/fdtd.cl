// Yee's scheme for a vertical field u and the two horizontal components (vx, vy) of the other,
// with a convolutional PML. Twin of JavaStepper.java; YeeGrid.java describes the tables.

typedef struct {
  int columns, rows;
  float air_u, air_v;
  global float *u, *vx, *vy;
  global float* psi;  // PML memory: of vx and u in the side strips, then of vy and u in the others
  global const int* blocks;
  global const float* coefficients;
  global const float* pml;  // decay a step at nodes, then at edges, across both strips
  global const int* sources;
  global const Complex* drive;
} Yee;

#define YEE_PARAMETERS                                                                      \
  int columns, int rows, float air_u, float air_v, global float *u, global float *vx,       \
      global float *vy, global float *psi, global const int *blocks,                        \
      global const float *coefficients, global const float *pml, global const int *sources, \
      global const Complex *drive
#define YEE {columns, rows, air_u, air_v, u, vx, vy, psi, blocks, coefficients, pml, sources, drive}

// Rows are a whole number of blocks long, so a work-item's own cells are aligned.
#define CELLS(p) (*(global Lanes*)(p))
#define CONSTANTS(p) (*(global const Lanes*)(p))

// The place in the two PML strips of an axis, or -1 between them.
INLINE int strip_index(int index, int count) {
  return index < PML_CELLS            ? index
         : index >= count - PML_CELLS ? index - count + 2 * PML_CELLS
                                      : -1;
}

INLINE Lanes stretched(global float* psi, Lanes decay, Lanes difference) {
  Lanes memory = MAD(decay, CELLS(psi) + difference, -difference);
  CELLS(psi) = memory;
  return difference + memory;
}

// Stretches differences that lie in the PML; `at_edges` picks the edges' tables, not the nodes'.
INLINE void absorb(const Yee* g, int row, int column, int at_edges, Lanes* dx, Lanes* dy) {
  global const float* decay = g->pml + at_edges * 2 * PML_CELLS;
  int across = strip_index(column, g->columns), up = strip_index(row, g->rows);
  if (across >= 0) {
    global float* psi = g->psi + (at_edges * g->rows + row) * 2 * PML_CELLS + across;
    *dx = stretched(psi, CONSTANTS(decay + across), *dx);
  }
  if (up >= 0) {
    global float* psi =
        g->psi + 4 * PML_CELLS * g->rows + (at_edges * 2 * PML_CELLS + up) * g->columns + column;
    *dy = stretched(psi, (Lanes)(decay[up]), *dy);
  }
}

// For rows 0 to rows - 2.
INLINE void update_v(const Yee* g, int row, int column) {
  size_t at = (size_t)row * g->columns + column;
  Lanes here = CELLS(g->u + at);
  // The last edge of a row has no node beyond it, and no gain.
  Lanes dx = LOAD_LANES(g->u + at + 1) - here, dy = CELLS(g->u + at + g->columns) - here;
  int block = g->blocks[at / BLOCK];
  if (block == 0) {
    CELLS(g->vx + at) = MAD(dx, g->air_v, CELLS(g->vx + at));
    CELLS(g->vy + at) = MAD(dy, g->air_v, CELLS(g->vy + at));
    return;
  }
  absorb(g, row, column, 1, &dx, &dy);
  global const float* c = g->coefficients + (size_t)block * 6 * BLOCK + column % BLOCK;
  CELLS(g->vx + at) =
      MAD(CONSTANTS(c + 3 * BLOCK), dx, CONSTANTS(c + 2 * BLOCK) * CELLS(g->vx + at));
  CELLS(g->vy + at) =
      MAD(CONSTANTS(c + 5 * BLOCK), dy, CONSTANTS(c + 4 * BLOCK) * CELLS(g->vy + at));
}

// For rows 1 to rows - 2.
INLINE void update_u(const Yee* g, int row, int column, int step) {
  size_t at = (size_t)row * g->columns + column;
  Lanes dx = CELLS(g->vx + at) - LOAD_LANES(g->vx + at - 1);
  Lanes dy = CELLS(g->vy + at) - CELLS(g->vy + at - g->columns);
  int block = g->blocks[at / BLOCK];
  if (block == 0) {
    CELLS(g->u + at) = MAD(dx + dy, g->air_u, CELLS(g->u + at));
    return;
  }
  absorb(g, row, column, 0, &dx, &dy);
  Lanes change = dx + dy;
  for (int i = g->sources[row]; i < g->sources[row + 1]; i += 3) {
    Complex weight = (Complex)(as_float(g->sources[i + 1]), as_float(g->sources[i + 2]));
    Lanes current = (Lanes)(times(weight, g->drive[step]).x);
    change += LOAD_LANES(LANE_NUMBERS) == (float)(g->sources[i] - column) ? current : (Lanes)(0.0f);
  }
  global const float* c = g->coefficients + (size_t)block * 6 * BLOCK + column % BLOCK;
  CELLS(g->u + at) = MAD(CONSTANTS(c + BLOCK), change, CONSTANTS(c) * CELLS(g->u + at));
}

// On a GPU: half a step of one cell a work-item.
kernel void half_step(int first, int count, YEE_PARAMETERS, int step, int of_u) {
  if (get_global_id(0) >= count) return;
  Yee g = YEE;
  int item = first + get_global_id(0), items_a_row = columns / WIDTH;
  int row = item / items_a_row, column = item % items_a_row * WIDTH;
  if (!of_u) {
    update_v(&g, row, column);
  } else if (row > 0) {
    update_u(&g, row, column, step);
  }
}

INLINE void step_row(const Yee* g, int row, int step, bool v_too, bool u_too) {
  if (row < 0 || row > g->rows - 2) return;
  if (v_too) {
    for (int column = 0; column < g->columns; column += WIDTH) update_v(g, row, column);
  }
  if (u_too && row > 0) {
    for (int column = 0; column < g->columns; column += WIDTH) update_u(g, row, column, step);
  }
}

// On a CPU, memory is the limit, so a work-item takes a band of rows through several steps while
// they are in its cache. Each step is a row behind the last, and a row short at both ends of the
// band. A second launch, with `at_seams`, fills in the triangles that this leaves between bands.
kernel void many_steps(int first, int count, YEE_PARAMETERS, int first_step, int steps, int bands,
                       int at_seams) {
  if (get_global_id(0) >= count) return;
  Yee g = YEE;
  int band = first + get_global_id(0);
  int low = (int)((long)rows * band / bands), high = (int)((long)rows * (band + 1) / bands);
  if (at_seams) {
    for (int t = 0; t < steps; t++) {
      for (int row = low - 1 - t; row <= low + t; row++) {
        step_row(&g, row, first_step + t, row < low + t, true);
      }
    }
    return;
  }
  for (int front = low; front < high - 1; front++) {
    for (int t = 0; t < steps && front - t >= low + t; t++) {
      step_row(&g, front - t, first_step + t, true, front - t > low + t);
    }
  }
}
