// Tiled accumulation, stage 5: a work-item sums the beams that cross its strip of WIDTH x ROWS
// pixels, in the order of its bin's list. No two work-items share a pixel.

// The rows over which a beam may be interpolated, this far from its source; 0 for none. The
// radii are the least for a whole strip, a half and a quarter, which the phase's curvature sets.
INLINE int span_of(float distance, float nearness, float3 radii, float pixel) {
  float spans = LEAST_SPANS * GREATER(nearness, 0.5f) * ROWS * pixel;
  radii *= nearness;
  if (distance > GREATER(radii.x, spans)) return ROWS;
  if (ROWS >= 16 && distance > GREATER(radii.y, 0.5f * spans)) return ROWS / 2;
  if (ROWS >= 32 && distance > GREATER(radii.z, 0.25f * spans)) return ROWS / 4;
  return 0;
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

  Strip strip;
  strip.fed = (LaneInts)(0);
  FOR_EACH_ROW(row) strip.re[row] = strip.im[row] = (Lanes)(0.0f);
  if (resumes) load_strip(&strip, band, first_row, first_column, field);
  int3 zones = find_regions(&strip, band_words, band, first_row, first_column);
  bool overhangs = first_row + ROWS > band.rows || first_column + WIDTH > band.columns;
  bool one_zone = zones.x == zones.y && !zones.z && !overhangs;
  long fed = 0;
  const float3 radii = (float3)(whole_radius, half_radius, quarter_radius);
  const float pad = 0.5f * (ROWS + WIDTH) * band.pixel;

  for (; entry < end; entry++) {
    global const Beam* listed = beams + entries[entry];
    if (listed->zone < zones.x || listed->zone > zones.y) continue;
    float4 depth = listed->normal_x * (centre.x - listed->point_x) +
                   listed->normal_y * (centre.y - listed->point_y);
    float4 spare = fabs(listed->normal_x) * reach.x + fabs(listed->normal_y) * reach.y;
    if (any(depth < -spare)) continue;

    Beam beam = *listed;
    Lanes dx = x - beam.source.x;
    float dy = y - beam.source.y;
    float radius2 = norm(centre - beam.source);

    bool whole = one_zone && all(depth > spare);
    int span = span_of(sqrt(radius2) - pad, beam.nearness, radii, band.pixel);
    if (whole && span > 0) {
      add_spans(&strip, &beam, dx, dy, span, band.pixel, wavenumber, MASK_NONE, ALL_ROWS);
      fed += WIDTH * ROWS;
      continue;
    }
    Cover cover = cover_of(&beam, x, y, band.pixel);
    if (overhangs) {
      cover.to = LESSER(cover.to, (Lanes)(band.rows - first_row));
      cover.to = LOAD_LANES(LANE_NUMBERS) < (float)(band.columns - first_column) ? cover.to
                                                                                 : (Lanes)(0.0f);
    }
    Rows rows = rows_of(cover);
    if (rows.lowest >= rows.end) continue;
    if (span > 0 && one_zone) {
      add_spans(&strip, &beam, dx, dy, span, band.pixel, wavenumber, MASK_SIDES, rows);
      strip.fed += AS_INTS(rows.count);
    } else if (span > 0) {
      add_spans(&strip, &beam, dx, dy, span, band.pixel, wavenumber, MASK_ZONE, rows);
    } else {
      add_near(&strip, &w, &beam, dx, dy, band.pixel, rows);
    }
  }
  store_strip(&strip, band, first_row, first_column, field);
  int fed_in_lane[WIDTH];
  STORE_LANES(strip.fed, fed_in_lane);
  for (int lane = 0; lane < WIDTH; lane++) fed += fed_in_lane[lane];
  tally(tallies, item, fed);
}
