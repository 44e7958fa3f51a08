// Tiled accumulation, stage 5: a work-item sums the beams that cross its strip of WIDTH x ROWS
// pixels, in the order of its bin's list. No two work-items share a pixel.

// Rows and columns beyond the band repeat its last.
INLINE void load_strip(Strip* strip, Band band, int first_row, int first_column,
                       global const Complex* field) {
  field += (size_t)first_row * band.columns + first_column;
  FOR_EACH_ROW(row) {
    float re[WIDTH], im[WIDTH];
    for (int lane = 0; lane < WIDTH; lane++) {
      Complex value = field[min(lane, band.columns - 1 - first_column)];
      re[lane] = value.x;
      im[lane] = value.y;
    }
    strip->re[row] = LOAD_LANES(re);
    strip->im[row] = LOAD_LANES(im);
    field += row + 1 < band.rows - first_row ? band.columns : 0;
  }
}

INLINE void store_strip(const Strip* strip, Band band, int first_row, int first_column,
                        global Complex* field) {
  FOR_EACH_ROW(row) {
    if (first_row + row >= band.rows) continue;
    global Complex* out = field + (size_t)(first_row + row) * band.columns + first_column;
    float re[WIDTH], im[WIDTH];
    STORE_LANES(is_in_wall(strip, row) ? (Lanes)(NAN) : strip->re[row], re);
    STORE_LANES(is_in_wall(strip, row) ? (Lanes)(NAN) : strip->im[row], im);
    if (first_column + WIDTH <= band.columns) {
#pragma unroll
      for (int lane = 0; lane < WIDTH; lane++) out[lane] = (Complex)(re[lane], im[lane]);
    } else {
      for (int lane = 0; first_column + lane < band.columns; lane++) {
        out[lane] = (Complex)(re[lane], im[lane]);
      }
    }
  }
}

// A work-item first tests this many of its bin's beams, and then adds those that may reach it. So
// the lanes of a warp do not wait through one another's beams.
#define BEAMS_A_TEST 32

INLINE float4 fused4(float4 a, float4 b, float4 c) {
#pragma OPENCL FP_CONTRACT ON
  return a * b + c;
}

// A pass takes `take` beams of a bin's list after the first `skip`, which bounds a work-item's
// time. If it `resumes`, it adds to what earlier passes have left in the field. Beyond whole_radius
// from its source a beam is interpolated over all ROWS rows, beyond half_radius over half of them,
// and beyond quarter_radius over a quarter.
kernel void accumulate_tiles(int first, int count, global const int* geometry,
                             global const int* method, global const Beam* beams,
                             global const Bin* bins, global const int* entries, int skip, int take,
                             int resumes, global const int* band_words, float whole_radius,
                             float half_radius, float quarter_radius, global Complex* field,
                             global uint* tallies) {
  if (get_global_id(0) >= count) return;
  int item = first + get_global_id(0);
  World w = world_of(geometry, method);
  const float wavenumber = w.method->wavenumber;
  Band band = *(global const Band*)band_words;
  int strips = (band.columns + WIDTH - 1) / WIDTH;
  int first_row = item / strips * ROWS, first_column = item % strips * WIDTH;
  Lanes x = MAD(LOAD_LANES(LANE_NUMBERS) + (float)first_column, band.pixel, band.centre.x);
  float y = fused(band.first_row + first_row, band.pixel, band.centre.y);
  float2 centre = (float2)(fused(first_column + 0.5f * (WIDTH - 1), band.pixel, band.centre.x),
                           mad(0.5f * (ROWS - 1), band.pixel, y));
  // Half a pixel to spare covers the rounding of the quick tests.
  float2 reach = (float2)(0.5f * WIDTH, 0.5f * ROWS) * band.pixel;

  Bin bin = bins[first_row / BIN_SIDE * bin_columns(band) + first_column / BIN_SIDE];
  int entry = bin.begin + skip, end = min(bin.end, entry + take);
  if (resumes && entry >= end) return;

  const StripPlace at = {band, band_words, first_row, first_column, x, y};
  Strip strip;
  strip.fed = (LaneInts)(0);
  FOR_EACH_ROW(row) strip.re[row] = strip.im[row] = (Lanes)(0.0f);
  if (resumes) load_strip(&strip, band, first_row, first_column, field);
  find_regions(&strip, &at);
  const float3 radii = (float3)(whole_radius, half_radius, quarter_radius);
  const float pad = 0.5f * (ROWS + WIDTH) * band.pixel;

  for (; entry < end; entry += BEAMS_A_TEST) {
    // A bit for each beam, from the highest.
    uint reaching = 0, holding = 0, bit = 1u << 31;
    for (int i = entry; i < min(end, entry + BEAMS_A_TEST); i++, bit >>= 1) {
      global const Beam* listed = beams + entries[i];
      if (listed->zone < strip.lowest_zone || listed->zone > strip.highest_zone) continue;
      float4 depth = fused4(listed->normal_x, centre.x - listed->point_x,
                            listed->normal_y * (centre.y - listed->point_y));
      float4 spare = fused4(fabs(listed->normal_x), reach.x, fabs(listed->normal_y) * reach.y);
      reaching |= any(depth < -spare) ? 0 : bit;
      holding |= all(depth > spare) ? bit : 0;
    }
    for (int row = 0; reaching != 0; reaching ^= row == 0 ? bit : 0) {
      bit = 1u << 31 >> clz(reaching);
      Beam beam = beams[entries[entry + clz(reaching)]];
      int span = span_of(sqrt(norm(centre - beam.source)) - pad, beam.nearness, radii, band.pixel);
      row = add_beam(&strip, &at, &w, &beam, row, span, (holding & bit) != 0, wavenumber);
    }
  }
  store_strip(&strip, band, first_row, first_column, field);
  tally(tallies, item, sum_of_lanes(strip.fed));
}
