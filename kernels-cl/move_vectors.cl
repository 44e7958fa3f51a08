// Full wave: how vectors come from the host and go back. DeviceVectors.java launches these.

// A team takes RUN rows, or the `rows` that are left.
#define FOR_RUN(at, step)                          \
  const int team = team_of(first, count, LANES);   \
  ROLLED for (int at = RUN * team + (step) * LANE; \
              team >= 0 && at < LESSER(rows, RUN * (team + 1)); at += (step) * LANES)

kernel void clear_vectors(int first, int count, int rows, global Complex* vectors) {
  FOR_RUN(at, SLICE_ROWS) set_slice(0.0f, vectors + at);
}

// Each 8 of the given rows go to a place of their own.
kernel void set_rows(int first, int count, int rows, global const SingleComplex* given,
                     global const int* places, global Complex* vectors) {
  FOR_RUN(at, 1) vectors[places[at >> 3] + (at & 7)] = convert_float2(given[at]);
}

INLINE SingleComplex single(Complex z) { return (SingleComplex)((Single)z.x, (Single)z.y); }

// One vector of a bundle, which starts at `start`.
kernel void take_vector(int first, int count, int rows, int start, int width,
                        global const Complex* vectors, global SingleComplex* taken) {
  FOR_RUN(at, SLICE_ROWS) {
    SliceRows own = {slice_at(vectors + start + in_bundle(at, width))};
    UNROLLED for (int i = 0; i < SLICE_ROWS; i++) taken[at + i] = single(own.rows[i]);
  }
}

// Twin of Gauge.java.
typedef struct {
  int row, rows;  // its element's, among all nodes' rows
  int weights;    // offset in their table
} Gauge;

// A work-item adds up one slice of each of an element's blocks, for one gauge and one vector.
kernel void read_gauges(int first, int count, global const Gauge* gauges,
                        global const Single* weights, int vector_count, int width, int tree_rows,
                        global const Complex* vectors, global SingleComplex* readings) {
#pragma OPENCL FP_CONTRACT ON
  if (get_global_id(0) >= count) return;
  const int item = first + get_global_id(0), slice = item % SLICES * SLICE_ROWS;
  const int v = item / SLICES % vector_count;
  const Gauge gauge = gauges[item / SLICES / vector_count];
  global const Complex* own =
      vectors + (v & -width) * tree_rows + width * gauge.row + 8 * (v & (width - 1)) + slice;
  Slice sum = 0.0f;
  ROLLED for (int row = 0; row < gauge.rows; row += 8) {
    SliceRows weight;
    UNROLLED for (int i = 0; i < SLICE_ROWS; i += 2) {
      SingleComplex two = *(global const SingleComplex*)(weights + gauge.weights + row + slice + i);
      weight.rows[i] = (Complex)(two.x);
      weight.rows[i + 1] = (Complex)(two.y);
    }
    sum += weight.slice * slice_at(own + width * row);
  }
  readings[item] = single(total(sum));
}
