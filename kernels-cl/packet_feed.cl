// Adds a packet's tubes to their pixels. With coarse pixels a tube has only a few, so those of all
// lanes are evaluated together.

#define LISTED_PIXELS (32 * WIDTH)

// An owner is a pixel's row times WIDTH, plus its tube's lane. Whole vectors are stored, hence the
// spare.
typedef struct {
  int columns[LISTED_PIXELS + WIDTH], owners[LISTED_PIXELS + WIDTH];
} PixelList;

// As path_gain, for pixels that belong to the packet's lanes.
INLINE Lanes path_gains(const World* w, const Packet* p, LaneCounts lanes, Vectors pixel) {
  const float wavenumber = w->method->wavenumber;
  Vectors offset = {pixel.x - picked(p->source.x, lanes), pixel.y - picked(p->source.y, lanes)};
  Lanes radius = sqrt(dots(offset, offset));
  radius = GREATER(radius, (Lanes)(NEAREST_RADIANS / wavenumber));
  Lanes source_distance = picked(p->source_distance, lanes);
  Lanes per_whole = 1.0f / (radius + source_distance);
  Lanes power = picked(p->power, lanes) * per_whole;
  if (any_lane(source_distance > 0.0f)) {
    Lanes t = (offset.y * picked(p->axis.x, lanes) - offset.x * picked(p->axis.y, lanes)) / radius;
    Lanes xi = sqrt(2.0f * wavenumber * source_distance * radius * per_whole) *
               MAD(picked(p->detune_slope, lanes), t, picked(p->detune, lanes));
    power =
        source_distance > 0.0f ? power * norms(transition(GREATER(xi, (Lanes)(LEAST_XI)))) : power;
  }
  return received(w, power, radius + picked(p->length, lanes));
}

// Adds to those of the listed pixels that are in their tube's zone, and returns their number.
static int add_listed(const Maps* maps, int map, const Packet* p, const PixelList* list,
                      int count) {
  const Band band = maps->band;
  const World w = world_of_map(maps, map);
  int sums[LISTED_PIXELS];
  float values[LISTED_PIXELS];
  for (int i = 0; i < count; i += WIDTH) {
    LaneInts column = LOAD_LANES(list->columns + i), owner = LOAD_LANES(list->owners + i);
    LaneCounts lanes = AS_COUNTS(owner) % WIDTH;
    LaneInts row = AS_INTS(AS_COUNTS(owner) / WIDTH), is_listed = lane_numbers() < count - i;
    Vectors centre = {MAD(TO_LANES(column), band.pixel, band.centre.x),
                      MAD(TO_LANES(row), band.pixel, band.centre.y)};
    ComplexLanes both = power_addends(path_gains(&w, p, lanes, centre) * maps->scale);
    LaneInts pixel = ((row - band.first_row) * band.columns + column) & is_listed;
    LaneInts is_fed = looked_up(maps->regions, pixel) == AS_INTS(picked(AS_LANES(p->zone), lanes));
    LaneInts sum = 2 * (map * band.rows * band.columns + pixel) - (both.re == 0.0f);
    STORE_LANES((is_fed & is_listed) ? sum : (LaneInts)(-1), sums + i);
    STORE_LANES(both.re + both.im, values + i);
  }
  for (int i = 0; i < count; i++) PREFETCH(maps->sums + 2 * (size_t)max(sums[i], 0), 1);
  int fed = 0;
  for (int i = 0; i < count; i++) {
    if (sums[i] < 0) continue;
    add_to_sum(maps, sums[i], values[i]);
    fed++;
  }
  return fed;
}

// Of the first `tubes` lanes. Returns the number of pixels fed.
INLINE long feed_packet(const Maps* maps, int map, const Packet* p, int tubes, PixelList* list) {
  const World w = world_of_map(maps, map);
  TubeSides sides[WIDTH];
  for (int lane = 0; lane < tubes; lane++) {
    float2 source = vector_in(&p->source, lane);
    Beam beam;
    set_sides(&beam, &w, (Line){source, vector_in(&p->right, lane)},
              (Line){source, vector_in(&p->left, lane)}, INT_LANE(p->from, lane),
              INT_LANE(p->face, lane));
    sides[lane] = sides_of(&beam, maps->band);
  }
  long fed = 0;
  int count = 0;
  for (int lane = 0; lane < tubes; lane++) {
    for (int row = sides[lane].first_row; row < sides[lane].end_row; row += WIDTH) {
      Spans spans = spans_of(sides + lane, TO_LANES(lane_numbers() + row), maps->band.columns);
      FOR_EACH_LANE(i, (spans.first < spans.end) & (lane_numbers() < sides[lane].end_row - row)) {
        int column = INT_LANE(spans.first, i), end = INT_LANE(spans.end, i);
        do {
          STORE_LANES(lane_numbers() + column, list->columns + count);
          STORE_LANES((LaneInts)((row + i) * WIDTH + lane), list->owners + count);
          int taken = min(end - column, WIDTH);
          column += taken;
          count += taken;
          if (count > LISTED_PIXELS - WIDTH) {
            fed += add_listed(maps, map, p, list, count);
            count = 0;
          }
        } while (column < end);
      }
    }
  }
  return fed + add_listed(maps, map, p, list, count);
}
