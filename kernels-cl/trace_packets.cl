// The atomic path's sums of power on a device with wide vectors. With coarse pixels the tracing is
// most of the work, so a work-item takes several rays, and WIDTH of their segments at once. Integer
// sums allow that order.

INLINE Vectors all_clear_of(const World* w, const Faces* f, LaneInts index, Vectors point) {
  Lanes short_by = PRUNE_CLEARANCE * w->method->cells.side - heights(f, point);
  return moved(point, f->normal, ((index >= 0) & (short_by > 0.0f)) ? short_by : (Lanes)(0.0f));
}

// As keeps, for the lanes that are `live`.
INLINE LaneInts kept_lanes(const World* w, const Packet* p, LaneInts live) {
  if (!prunes(w)) return live;
  const Cells cells = w->method->cells;
  const Economy economy = w->method->economy;
  const float wavenumber = w->method->wavenumber;
  Lanes far_x = cells.corner.x + (p->axis.x > 0.0f ? (Lanes)(cells.columns * cells.side) : 0.0f);
  Lanes far_y = cells.corner.y + (p->axis.y > 0.0f ? (Lanes)(cells.rows * cells.side) : 0.0f);
  Lanes to_x = fabs((far_x - p->start.x) / p->axis.x),
        to_y = fabs((far_y - p->start.y) / p->axis.y);
  Lanes span = p->face < 0 ? LESSER(to_x, to_y) : p->distance;
  LaneInts is_edge = p->source_distance > 0.0f;
  Lanes samples = TO_LANES(1 + (is_edge ? cell_indices(span / cells.side, PRUNE_EDGE_SAMPLES)
                                        : cell_indices(span / cells.side, PRUNE_SAMPLES)));
  Lanes radius = dots(p->axis, from_to(p->source, p->start));
  Lanes off_boundary = TWO_PI * wavenumber * p->source_distance * p->detune * p->detune;
  Lanes power = is_edge ? 0.25f * p->power : p->power;
  Lanes cap = reals_looked_up(method_table(w, w->method->zone_caps), p->zone & live);
  Faces from = faces_at(w, p->from & live), to = faces_at(w, p->face);

  LaneInts kept = live & (p->from < 0);
  for (float sample = 0.5f; any_lane(live & ~kept & (sample < samples)); sample++) {
    Lanes distance = sample * span / samples;
    Vectors point = all_clear_of(w, &from, p->from, moved(p->start, p->axis, distance));
    point = all_clear_of(w, &to, p->face, point);
    LaneInts cell =
        cell_indices((point.y - cells.corner.y) / cells.side, cells.rows) * cells.columns +
        cell_indices((point.x - cells.corner.x) / cells.side, cells.columns);
    Lanes level = reals_looked_up(method_table(w, w->method->thresholds), cell);
    level = LESSER(level, cap);
    Lanes raised = GREATER(economy.factor * level, (Lanes)(economy.least));
    raised = is_edge ? raised : LESSER(raised, economy.most_for_sources * level);
    Lanes held = GREATER(radius + distance, (Lanes)(NEAREST_RADIANS / wavenumber));
    kept |= live & (sample < samples) &
            (power > raised * (held + p->source_distance + off_boundary * held));
  }
  return kept;
}

// Segments that wait for their turn. Each turn takes the top WIDTH and adds twice as many at most,
// all of them deeper in their trees, which bounds the height.
typedef struct {
  int words[PACKET_FIELDS][(MAX_INTERACTIONS + 3) * WIDTH];
  int count;
} Waiting;

// Finds where the lanes that are `live` end, and adds those that pruning keeps.
static void trace_and_keep(const World* w, PacketWords* packet, LaneInts live, Waiting* waiting,
                           global int* segments) {
  Packet* p = &packet->all;
  LaneHits hits = first_hits(w, p->start, p->axis, p->zone, live);
  p->face = hits.face;
  p->distance = hits.distance;
  FOR_EACH_LANE(lane, kept_lanes(w, p, live)) {
    // The host refuses a ray with too many.
    if (segments[INT_LANE(p->ray, lane)]++ >= MAX_SEGMENTS) continue;
    int top = waiting->count++;
#pragma unroll
    for (int i = 0; i < PACKET_FIELDS; i++) waiting->words[i][top] = packet->words[i][lane];
  }
}

// The rays from `first`, with the last of them in any lanes from `end` on.
INLINE Packet launched_together(global const Launch* launches, int first, int end) {
  LaneInts ray = min(lane_numbers() + first, end - 1);
#define WHOLE(field) looked_up((global const int*)&launches->field, ray*(int)(sizeof(Launch) / 4))
#define REAL(field, word) \
  reals_looked_up((global const float*)&launches->field + word, ray * (int)(sizeof(Launch) / 4))
#define PAIR(field) {REAL(field, 0), REAL(field, 1)}
  return (Packet){PAIR(source),
                  PAIR(axis),
                  PAIR(right),
                  PAIR(left),
                  PAIR(start),
                  norms((ComplexLanes)PAIR(gain)),
                  REAL(source_distance, 0),
                  REAL(detune, 0),
                  REAL(detune_slope, 0),
                  REAL(length, 0),
                  0.0f,
                  -1,
                  WHOLE(from),
                  WHOLE(zone),
                  WHOLE(interactions),
                  ray};
}

// Each map has `items_a_map` work-items, which take its packets of rays in turn. The other
// parameters are those of trace_atomic, and `segments` must start as zeros.
// The hint says that the work is in vectors already. Without it Intel's compiler vectorises across
// work-items too, whose lists then overflow the stack.
__attribute__((vec_type_hint(float16))) kernel void trace_packets(
    int first, int count, int items_a_map, global const int* geometry, global const int* methods,
    int method_words, global const int* map_ends, global const Launch* launches,
    global const int* band_words, global const int* regions, float scale, global uint* sums,
    global int* segments, global uint* tallies) {
  if (get_global_id(0) >= count) return;
  const int item = first + get_global_id(0), map = item / items_a_map, end = map_ends[map];
  const Maps maps = maps_of(geometry, methods, method_words, band_words, regions, sums, scale);
  const World w = world_of_map(&maps, map);
  PixelList list = {{0}, {0}};
  Waiting waiting;
  waiting.count = 0;
  for (int i = 0; i < PACKET_FIELDS; i++) STORE_LANES((LaneInts)(0), waiting.words[i]);
  long fed = 0;
  int next_ray = (map == 0 ? 0 : map_ends[map - 1]) + item % items_a_map * WIDTH;
  while (waiting.count > 0 || next_ray < end) {
    PacketWords packet, child;
    if (waiting.count < WIDTH && next_ray < end) {
      packet.all = launched_together(launches, next_ray, end);
      LaneInts exists = (lane_numbers() < end - next_ray) & (packet.all.zone >= 0);
      trace_and_keep(&w, &packet, exists, &waiting, segments);
      next_ray += items_a_map * WIDTH;
      continue;
    }
    const int taken = min(waiting.count, WIDTH);
    waiting.count -= taken;
    for (int i = 0; i < PACKET_FIELDS; i++) {
      STORE_LANES(LOAD_LANES(waiting.words[i] + waiting.count), packet.words[i]);
    }
    Packet* p = &packet.all;
    fed += feed_packet(&maps, map, p, taken, &list);
    LaneInts meet = (lane_numbers() < taken) & (p->face >= 0) & (p->interactions_left > 0);
    if (!any_lane(meet)) continue;
    Arrival arrival = arrive_together(&w, p, meet);
    child.all = transmitted_together(&w, p, &arrival, meet);
    trace_and_keep(&w, &child, meet & (child.all.power > 0.0f), &waiting, segments);
    child.all = reflected_together(&w, p, &arrival, meet);
    trace_and_keep(&w, &child, meet, &waiting, segments);
  }
  tally(tallies, item, fed);
}
