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

// The lowest and highest y of a beam within the band, by Sutherland and Hodgman's clipping.
static float2 beam_heights(const Beam* beam, Band band) {
  float2 low = band.centre + (float2)(-1.0f, band.first_row - 1.0f) * band.pixel;
  float2 high = band.centre + (float2)(band.columns, band.first_row + band.rows) * band.pixel;
  float2 corners[8] = {low, (float2)(high.x, low.y), high, (float2)(low.x, high.y)};
  float px[4], py[4], nx[4], ny[4];
  vstore4(beam->point_x, 0, px);
  vstore4(beam->point_y, 0, py);
  vstore4(beam->normal_x, 0, nx);
  vstore4(beam->normal_y, 0, ny);
  int count = 4;
  for (int side = 0; side < 4 && count > 0; side++) {
    float2 point = (float2)(px[side], py[side]), normal = (float2)(nx[side], ny[side]);
    float slack = CLIP_ROUNDING * (fabs(point.x) + fabs(point.y) + fabs(low.x) + fabs(low.y) +
                                   fabs(high.x) + fabs(high.y));
    float2 kept[8];
    int kept_count = 0;
    float2 from = corners[count - 1];
    float from_depth = dot2(normal, from - point) + slack;
    for (int i = 0; i < count; i++) {
      float depth = dot2(normal, corners[i] - point) + slack;
      if ((from_depth >= 0.0f) != (depth >= 0.0f) && kept_count < 8) {
        kept[kept_count++] = from + (corners[i] - from) * (from_depth / (from_depth - depth));
      }
      if (depth >= 0.0f && kept_count < 8) kept[kept_count++] = corners[i];
      from = corners[i];
      from_depth = depth;
    }
    count = kept_count;
    for (int i = 0; i < count; i++) corners[i] = kept[i];
  }
  float2 heights = (float2)(high.y, low.y);
  for (int i = 0; i < count; i++) {
    heights = (float2)(LESSER(heights.x, corners[i].y), GREATER(heights.y, corners[i].y));
  }
  return heights;
}
