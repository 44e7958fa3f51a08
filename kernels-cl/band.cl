// The rows of the map that are on the device. DeviceBand.java writes this layout.

typedef struct {
  float2 centre;  // of the map's first pixel
  float pixel;
  int columns, first_row, rows;
  int first_run, runs;  // offsets in words of the two tables of ZoneRuns.java
} Band;

// The run that holds a pixel: its end column is at [0], its region at [1].
INLINE global const int* run_at(global const int* band_words, Band band, int row, int column) {
  global const int* runs = band_words + band.runs;
  int low = band_words[band.first_run + row];
  int high = band_words[band.first_run + row + 1] - 1;
  while (low < high) {
    int middle = (low + high) >> 1;
    if (runs[2 * middle] > column) {
      high = middle;
    } else {
      low = middle + 1;
    }
  }
  return runs + 2 * low;
}

// Sixteen roundings of a float, as a share of the largest coordinate.
#define CLIP_ROUNDING 0x1p-20f

// Narrows some heights to those y for which a y + b >= 0.
INLINE float2 narrowed(float2 heights, float a, float b) {
  float limit = -b / (a == 0.0f ? 1e-30f : a);
  return a < 0.0f ? (float2)(heights.x, LESSER(limit, heights.y))
                  : (float2)(GREATER(limit, heights.x), heights.y);
}

// The band's rows in which a beam may hold a pixel, from x up to y. A height is reached if some x
// lies within all sides, which Fourier and Motzkin's elimination tests pair by pair.
INLINE int2 rows_reached(const Beam* beam, Band band) {
  // In metres from the first pixel of the map, a side holds normal . (x, y) + depth >= 0.
  float2 size = (float2)(band.columns, band.first_row + band.rows) * band.pixel;
  float4 slack =
      CLIP_ROUNDING * (fabs(beam->point_x) + fabs(beam->point_y) +
                       2.0f * (fabs(band.centre.x) + fabs(band.centre.y) + size.x + size.y));
  float4 depths = beam->normal_x * (band.centre.x - beam->point_x) +
                  beam->normal_y * (band.centre.y - beam->point_y) + slack;
  const float4 x = beam->normal_x, y = beam->normal_y;
  const float nx[4] = {x.s0, x.s1, x.s2, x.s3}, ny[4] = {y.s0, y.s1, y.s2, y.s3};
  const float depth[4] = {depths.s0, depths.s1, depths.s2, depths.s3};
  float2 heights = (float2)(0.0f, size.y);
#pragma unroll
  for (int i = 0; i < 4; i++) {
    heights = narrowed(heights, ny[i], depth[i] + GREATER(nx[i], 0.0f) * size.x);
#pragma unroll
    for (int j = 0; j < i; j++) {
      float own = fabs(nx[j]), other = fabs(nx[i]);
      float2 both =
          narrowed(heights, own * ny[i] + other * ny[j], own * depth[i] + other * depth[j]);
      heights = (nx[i] > 0.0f) != (nx[j] > 0.0f) ? both : heights;
    }
  }
  if (!(heights.x <= heights.y)) return (int2)(0, 0);
  return (int2)(max(band.first_row, (int)ceil(heights.x / band.pixel)),
                min(band.first_row + band.rows, (int)(heights.y / band.pixel) + 1));
}
