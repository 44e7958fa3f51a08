// Tiled accumulation, stage 4: lists for each bin of BIN_SIDE x BIN_SIDE pixels the beams that may
// reach it. Sums must not depend on timing, so every list keeps the order of the beams. To that end
// beams are taken in chunks of BEAMS_A_CHUNK: each chunk counts its entries in each bin, is then
// told where in the bin's list they begin, and writes them there.

// What the host reads back once the lists are counted.
typedef struct {
  int entries, longest_list, loops_cut;
} BinTotals;

// Where a bin's list lies in the table of entries.
typedef struct {
  int begin, end;
} Bin;

INLINE int bin_columns(Band band) { return (band.columns + BIN_SIDE - 1) / BIN_SIDE; }

INLINE int bin_rows(Band band) { return (band.rows + BIN_SIDE - 1) / BIN_SIDE; }

// The first and the last row of bins that each beam reaches, in a whole map.
kernel void bound_beams(int first, int count, global const Beam* beams, global const int* order,
                        global const int* map_words, global short2* row_ranges) {
  if (get_global_id(0) >= count) return;
  int place = first + get_global_id(0);
  Band map = *(global const Band*)map_words;
  Beam beam = beams[order[place]];
  int2 rows = rows_reached(&beam, map);
  row_ranges[place] =
      rows.x < rows.y ? (short2)(rows.x / BIN_SIDE, (rows.y - 1) / BIN_SIDE) : (short2)(1, 0);
}

// The first and the last bin that a beam may reach in one row of a band's bins.
INLINE int2 bins_reached(global const Beam* beam, Band band, int row) {
  const float side = BIN_SIDE * band.pixel;
  float2 centre = band.centre + (float2)(0.0f, band.first_row * band.pixel + row * side) +
                  0.5f * (side - band.pixel);
  // How deep within each side the best corner of the row's first bin lies, with the rounding of the
  // largest term to spare. A bin also reaches half a pixel beyond its pixels' centres.
  float4 to_x = beam->normal_x * (centre.x - beam->point_x);
  float4 to_y = beam->normal_y * (centre.y - beam->point_y);
  float4 depth = to_x + to_y + (fabs(beam->normal_x) + fabs(beam->normal_y)) * (0.5f * side) +
                 CLIP_ROUNDING * (fabs(to_x) + fabs(to_y));
  float4 crossing = -depth / (beam->normal_x * side);
  const float last = bin_columns(band) - 1;
  float4 low = beam->normal_x > 0.0f ? crossing : (float4)(0.0f);
  float4 high = beam->normal_x > 0.0f ? (float4)(last) : crossing;
  float2 lows = GREATER(low.lo, low.hi), highs = LESSER(high.lo, high.hi);
  float from = GREATER(GREATER(lows.x, lows.y), 0.0f), to = LESSER(LESSER(highs.x, highs.y), last);
  return from <= to ? (int2)((int)ceil(from), (int)to) : (int2)(1, 0);
}

// A work-item takes one chunk of the beams from `first_place` up to `end_place` in the order, and
// one row of bins. Unless `fills`, it counts its entries in cursors[chunk][bin]. If so, it writes
// them from where those cursors point.
kernel void list_beams(int first, int count, global const Beam* beams, global const int* order,
                       global const short2* row_ranges, int first_place, int end_place,
                       global const int* band_words, int fills, global int* cursors,
                       global int* entries, global BinTotals* totals) {
  if (get_global_id(0) >= count) return;
  int item = first + get_global_id(0);
  Band band = *(global const Band*)band_words;
  int row = item % bin_rows(band), row_in_map = band.first_row / BIN_SIDE + row;
  global int* cursor = cursors + (size_t)item * bin_columns(band);
  for (int column = 0; !fills && column < bin_columns(band); column++) cursor[column] = 0;
  int place = first_place + item / bin_rows(band) * BEAMS_A_CHUNK;
  for (int end = min(end_place, place + BEAMS_A_CHUNK); place < end; place++) {
    if (row_in_map < row_ranges[place].x || row_in_map > row_ranges[place].y) continue;
    int beam = order[place];
    int2 reached = bins_reached(beams + beam, band, row);
    for (int column = reached.x; column <= reached.y; column++) {
      int at = cursor[column]++;
      if (fills) entries[at] = beam;
    }
  }
  if (loops_were_cut(count)) totals->loops_cut = 1;
}

// Gives each bin its part of the table, and turns its chunks' counts into places there.
kernel void place_bins(int first, int count, int bin_count, int chunks, global int* cursors,
                       global Bin* bins, global BinTotals* totals) {
  if (get_global_id(0) >= count) return;
  int bin = first + get_global_id(0);
  int size = 0;
  for (int chunk = 0; chunk < chunks; chunk++) size += cursors[chunk * bin_count + bin];
  atomic_max(&totals->longest_list, size);
  int at = atomic_add(&totals->entries, size);
  bins[bin].begin = at;
  bins[bin].end = at + size;
  for (int chunk = 0; chunk < chunks; chunk++) {
    int own = cursors[chunk * bin_count + bin];
    cursors[chunk * bin_count + bin] = at;
    at += own;
  }
}
