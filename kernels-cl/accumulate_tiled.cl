// Tiled accumulation, stage 4: a work-item sums the beams that cross its strip of WIDTH x ROWS
// pixels, in the order of its bin's list. No two work-items share a pixel.

typedef struct {
  Lanes re[ROWS], im[ROWS];
  LaneInts region[ROWS];
  LaneInts fed;
} Strip;

// In each column, the rows of the strip from `from` up to `to` lie within the beam's sides.
typedef struct {
  Lanes from, to;
} Cover;

// Two beams get the same row from their shared side, and a pixel right on it goes to the upper one.
INLINE void cover_side(Cover* cover, Lanes x, float point_x, float own_row, float rows_a_metre,
                       float normal_y) {
  Lanes crossing = (x - point_x) * rows_a_metre + own_row;
  if (normal_y > 0.0f) {
    cover->from = GREATER(crossing, cover->from);
  } else {
    cover->to = LESSER(crossing, cover->to);
  }
}

INLINE Cover cover_of(const Beam* beam, Lanes x, float y, float pixel) {
  float4 own_row = (beam->point_y - y) / pixel;
  float4 slope = -beam->normal_x / (beam->normal_y * pixel);
  Cover cover = {(Lanes)(0.0f), (Lanes)(ROWS)};
  cover_side(&cover, x, beam->point_x.s0, own_row.s0, slope.s0, beam->normal_y.s0);
  cover_side(&cover, x, beam->point_x.s1, own_row.s1, slope.s1, beam->normal_y.s1);
  cover_side(&cover, x, beam->point_x.s2, own_row.s2, slope.s2, beam->normal_y.s2);
  cover_side(&cover, x, beam->point_x.s3, own_row.s3, slope.s3, beam->normal_y.s3);
  return cover;
}

INLINE LaneInts covers(const Strip* strip, Cover cover, int zone, int row) {
  return ((float)row >= cover.from) & ((float)row < cover.to) & (strip->region[row] == zone);
}

// Adds a b to a row: all of it if `whole`, else the pixels that are covered.
INLINE void add_product(Strip* strip, int row, ComplexLanes a, ComplexLanes b, bool whole,
                        Cover cover, int zone) {
  Lanes re = MAD(a.re, b.re, MAD(-a.im, b.im, strip->re[row]));
  Lanes im = MAD(a.re, b.im, MAD(a.im, b.re, strip->im[row]));
  if (whole) {
    strip->re[row] = re;
    strip->im[row] = im;
  } else {
    LaneInts inside = covers(strip, cover, zone, row);
    strip->re[row] = inside ? re : strip->re[row];
    strip->im[row] = inside ? im : strip->im[row];
    strip->fed = inside ? strip->fed + 1 : strip->fed;
  }
}

// The envelope `step` rows from the middle one, with the phase that a plane wave would not explain.
INLINE ComplexLanes residual(const Beam* beam, Lanes dx, float dy, Envelope middle, Lanes rate,
                             float step, float pixel, float wavenumber) {
  float rise = step * pixel;
  Envelope e = envelope(beam, dx, dy + rise, wavenumber);
  // The difference of the radii, without the rounding of either.
  Lanes gained = rise * (2.0f * dy + rise) / (e.radius + middle.radius);
  Lanes angle = MAD(gained, wavenumber, rate * (-TWO_PI * step));
  Lanes angle2 = angle * angle;
  // The host's least radii keep the angle below a tenth of a radian.
  ComplexLanes turn = {MAD(angle2, -0.5f, 1.0f), angle * MAD(angle2, -1.0f / 6.0f, 1.0f)};
  return lanes_times(e.value, turn);
}

// Far from its source, a beam along `span` rows of a column is a plane wave times a parabola. The
// one follows a three-term recurrence and the other forward differences: no root or sine a pixel.
INLINE void add_far(Strip* strip, const Beam* beam, Lanes dx, float dy_first, int first, int span,
                    float pixel, float wavenumber, bool whole, Cover cover) {
  const float half_span = 0.5f * (span - 1);
  const float node = 0.866f * half_span;  // Chebyshev's
  float dy = dy_first + (first + half_span) * pixel;
  Envelope middle = envelope(beam, dx, dy, wavenumber);
  Lanes rate = middle.inverse_radius * (dy * pixel * wavenumber / TWO_PI);  // turns a row
  ComplexLanes below = residual(beam, dx, dy, middle, rate, -node, pixel, wavenumber);
  ComplexLanes above = residual(beam, dx, dy, middle, rate, node, pixel, wavenumber);

  const float per_node = 0.5f / node, per_node2 = 1.0f / (node * node);
  ComplexLanes linear = {(above.re - below.re) * per_node, (above.im - below.im) * per_node};
  ComplexLanes second = {MAD(middle.value.re, -2.0f, above.re + below.re) * per_node2,
                         MAD(middle.value.im, -2.0f, above.im + below.im) * per_node2};
  ComplexLanes value = {
      MAD(MAD(second.re, 0.5f * half_span, -linear.re), half_span, middle.value.re),
      MAD(MAD(second.im, 0.5f * half_span, -linear.im), half_span, middle.value.im)};
  ComplexLanes change = {MAD(second.re, 0.5f - half_span, linear.re),
                         MAD(second.im, 0.5f - half_span, linear.im)};

  ComplexLanes wave = phasor(MAD(middle.radius, wavenumber / TWO_PI, rate * -half_span));
  ComplexLanes turn = phasor(rate);
  ComplexLanes next = lanes_times(wave, turn);
  // 2 cos(2 pi rate). The recurrence squares errors in it, so it is scaled to the unit circle.
  Lanes twice_cosine = turn.re * (3.0f - MAD(turn.re, turn.re, turn.im * turn.im));
#pragma unroll 8
  for (int row = first; row < first + span; row++) {
    add_product(strip, row, value, wave, whole, cover, beam->zone);
    ComplexLanes after = {MAD(twice_cosine, next.re, -wave.re), MAD(twice_cosine, next.im, -wave.im)};
    wave = next;
    next = after;
    value.re += change.re;
    value.im += change.im;
    change.re += second.re;
    change.im += second.im;
  }
}

INLINE bool any_lane(LaneInts mask) {
#if WIDTH == 1
  return mask != 0;
#else
  return any(mask);
#endif
}

INLINE void add_near(Strip* strip, const World* w, const Beam* beam, Lanes dx, float dy_first,
                     float pixel, Cover cover) {
  for (int row = 0; row < ROWS; row++) {
    if (any_lane(covers(strip, cover, beam->zone, row))) {
      ComplexLanes value = contribution(w, beam, dx, mad(row, pixel, dy_first));
      add_product(strip, row, value, in_all_lanes(ONE), false, cover, beam->zone);
    }
  }
}

// Fills in the strip's regions. Returns the lowest and the highest zone, and in z whether any pixel
// is in a wall.
INLINE int3 find_regions(Strip* strip, global const int* band_words, Band band, int first_row,
                         int first_column) {
  int3 found = (int3)(INT_MAX, -1, 0);
  for (int row = 0; row < ROWS; row++) {
    // Rows and columns beyond the band repeat its last.
    global const int* run = run_at(band_words, band, min(first_row + row, band.rows - 1), first_column);
    int end = min(first_column + WIDTH, band.columns);
    Lanes columns = LOAD_LANES(LANE_NUMBERS) + (float)first_column;
    strip->region[row] = (LaneInts)(run[1]);
    for (;; run += 2) {
      found = is_air(run[1]) ? (int3)(min(found.x, run[1]), max(found.y, run[1]), found.z)
                             : (int3)(found.x, found.y, 1);
      if (run[0] >= end) break;
      strip->region[row] = columns >= (float)run[0] ? (LaneInts)(run[3]) : strip->region[row];
    }
  }
  return found;
}

INLINE void load_strip(Strip* strip, Band band, int first_row, int first_column,
                       global const Complex* field) {
  for (int row = 0; row < ROWS && first_row + row < band.rows; row++) {
    float re[WIDTH], im[WIDTH];
    for (int lane = 0; lane < WIDTH; lane++) {
      int column = min(first_column + lane, band.columns - 1);
      Complex value = field[(size_t)(first_row + row) * band.columns + column];
      re[lane] = value.x;
      im[lane] = value.y;
    }
    strip->re[row] = LOAD_LANES(re);
    strip->im[row] = LOAD_LANES(im);
  }
}

INLINE void store_strip(const Strip* strip, Band band, int first_row, int first_column,
                        global Complex* field) {
  for (int row = 0; row < ROWS && first_row + row < band.rows; row++) {
    global Complex* out = field + (size_t)(first_row + row) * band.columns + first_column;
    float re[WIDTH], im[WIDTH];
    STORE_LANES(strip->region[row] < 0 ? (Lanes)(NAN) : strip->re[row], re);
    STORE_LANES(strip->region[row] < 0 ? (Lanes)(NAN) : strip->im[row], im);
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

// Bin b of BIN_SIDE x BIN_SIDE pixels lists the beams bins[bins[b]] up to bins[bins[b + 1]].
// A pass takes `take` of them after the first `skip`, which bounds a work-item's time.
// Beyond far_radius from its source a beam is interpolated over ROWS rows, beyond half_far_radius
// over half as many.
kernel void accumulate_tiles(int first, int count, global const int* geometry,
                             global const int* method, global const Beam* beams,
                             global const int* bins, int skip, int take,
                             global const int* band_words, float far_radius, float half_far_radius,
                             global Complex* field, global uint* tallies) {
  if (get_global_id(0) >= count) return;
  int item = first + get_global_id(0);
  World w = world_of(geometry, method);
  const float wavenumber = w.geometry.wavenumber;
  Band band = *(global const Band*)band_words;
  int strips = (band.columns + WIDTH - 1) / WIDTH;
  int first_row = item / strips * ROWS, first_column = item % strips * WIDTH;
  Lanes x = MAD(LOAD_LANES(LANE_NUMBERS) + (float)first_column, band.pixel, band.centre.x);
  float y = mad(band.first_row + first_row, band.pixel, band.centre.y);
  float2 centre = (float2)(mad(first_column + 0.5f * (WIDTH - 1), band.pixel, band.centre.x),
                           mad(0.5f * (ROWS - 1), band.pixel, y));
  // Half a pixel to spare covers the rounding of the quick tests.
  float2 reach = (float2)(0.5f * WIDTH, 0.5f * ROWS) * band.pixel;

  int bin = first_row / BIN_SIDE * ((band.columns + BIN_SIDE - 1) / BIN_SIDE) + first_column / BIN_SIDE;
  int entry = bins[bin] + skip, end = min(bins[bin + 1], entry + take);
  if (skip > 0 && entry >= end) return;

  Strip strip;
  strip.fed = (LaneInts)(0);
  for (int row = 0; row < ROWS; row++) strip.re[row] = strip.im[row] = (Lanes)(0.0f);
  if (skip > 0) load_strip(&strip, band, first_row, first_column, field);
  int3 zones = find_regions(&strip, band_words, band, first_row, first_column);
  bool overhangs = first_row + ROWS > band.rows || first_column + WIDTH > band.columns;
  bool uniform = zones.x == zones.y && !zones.z && !overhangs;
  long fed = 0;

  for (; entry < end; entry++) {
    global const Beam* listed = beams + bins[entry];
    if (listed->zone < zones.x || listed->zone > zones.y) continue;
    float4 depth = listed->normal_x * (centre.x - listed->point_x) +
                   listed->normal_y * (centre.y - listed->point_y);
    float4 spare = fabs(listed->normal_x) * reach.x + fabs(listed->normal_y) * reach.y;
    if (any(depth < -spare)) continue;

    Beam beam = *listed;
    Lanes dx = x - beam.source.x;
    float dy = y - beam.source.y;
    float radius2 = norm(centre - beam.source);
    Cover cover = {(Lanes)(0.0f), (Lanes)(ROWS)};
    bool whole = uniform && all(depth > spare);
    if (whole && radius2 > far_radius * far_radius) {
      add_far(&strip, &beam, dx, dy, 0, ROWS, band.pixel, wavenumber, true, cover);
      fed += WIDTH * ROWS;
      continue;
    }
    cover = cover_of(&beam, x, y, band.pixel);
    if (overhangs) {
      cover.to = LESSER(cover.to, (Lanes)(band.rows - first_row));
      cover.to = LOAD_LANES(LANE_NUMBERS) < (float)(band.columns - first_column) ? cover.to : (Lanes)(0.0f);
    }
    if (!any_lane(cover.from < cover.to)) continue;
    if (radius2 > far_radius * far_radius) {
      add_far(&strip, &beam, dx, dy, 0, ROWS, band.pixel, wavenumber, false, cover);
    } else if (ROWS >= 16 && radius2 > half_far_radius * half_far_radius) {
      for (int row = 0; row < ROWS; row += ROWS / 2) {
        add_far(&strip, &beam, dx, dy, row, ROWS / 2, band.pixel, wavenumber, false, cover);
      }
    } else {
      add_near(&strip, &w, &beam, dx, dy, band.pixel, cover);
    }
  }
  store_strip(&strip, band, first_row, first_column, field);
  int fed_in_lane[WIDTH];
  STORE_LANES(strip.fed, fed_in_lane);
  for (int lane = 0; lane < WIDTH; lane++) fed += fed_in_lane[lane];
  tally(tallies, item, fed);
}
