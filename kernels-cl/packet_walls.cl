// Splits a packet at its walls. A wall of one layer has a closed form, which all lanes take
// together. Any other wall is left to wall_crossing.cl, lane by lane.

INLINE Lanes norms(ComplexLanes z) { return MAD(z.re, z.re, z.im * z.im); }

// The shares of power that a slab in air reflects and transmits.
typedef struct {
  Lanes reflected, transmitted;
} Shares;

// Airy's sums of the echoes. A slab of infinite thickness has none.
static Shares slab_shares(const World* w, ComplexLanes eps, Lanes cosine, Lanes thickness) {
  ComplexLanes square = {eps.re - 1.0f + cosine * cosine, eps.im};
  Lanes large = sqrt((sqrt(norms(square)) + fabs(square.re)) * 0.5f);
  Lanes small = large == 0.0f ? (Lanes)(0.0f) : square.im / (2.0f * large);
  ComplexLanes normal_index = {square.re >= 0.0f ? large : small,
                               square.re >= 0.0f ? small : large};
  ComplexLanes inside = normal_index;
  if (w->method->magnetic) {
    inside = lanes_times(inside, (ComplexLanes){eps.re / norms(eps), -eps.im / norms(eps)});
  }
  Lanes per_sum = 1.0f / norms((ComplexLanes){cosine + inside.re, inside.im});
  ComplexLanes r = {(cosine * cosine - norms(inside)) * per_sum,
                    -2.0f * cosine * inside.im * per_sum};

  Lanes radians = w->method->wavenumber * thickness;
  LaneInts is_clear = radians * normal_index.im <= OPAQUE_NEPERS;
  radians = is_clear ? radians : (Lanes)(0.0f);
  Lanes decay = is_clear ? exp(-2.0f * radians * normal_index.im) : (Lanes)(0.0f);
  ComplexLanes trip = phasor(radians * normal_index.re * (2.0f / TWO_PI));
  trip = (ComplexLanes){trip.re * decay, trip.im * decay};
  ComplexLanes echo = lanes_times(lanes_times(r, r), trip);
  Lanes echoes = 1.0f / norms((ComplexLanes){1.0f - echo.re, echo.im});
  Lanes both_faces = 16.0f * (cosine * cosine * per_sum) * (norms(inside) * per_sum);
  return (Shares){norms(r) * norms((ComplexLanes){1.0f - trip.re, trip.im}) * echoes,
                  both_faces * decay * echoes};
}

// A packet's rays on the faces that they have hit.
typedef struct {
  Faces entry;
  ComplexLanes eps;
  Lanes cosine;
  LaneInts is_slab;
} Arrival;

INLINE Lanes cosines_on(Vectors direction, const Faces* f) {
  Lanes cosine = -dots(direction, f->normal);
  return GREATER(cosine, (Lanes)(MIN_COSINE));
}

// Moves the lanes that `meet` a face on to it, which uses up one of their interactions.
INLINE Arrival arrive_together(const World* w, Packet* p, LaneInts meet) {
  Faces entry = faces_at(w, p->face & meet);
  p->start = landings(w, &entry, moved(p->start, p->axis, p->distance));
  p->from = p->face;
  p->interactions_left -= 1;
  LaneInts material = (-1 - entry.behind) & meet;
  global const float* eps = method_table(w, w->method->permittivities);
  LaneInts model = looked_up((global const int*)method_table(w, w->method->models), material);
  return (Arrival){entry,
                   {reals_looked_up(eps, 2 * material), reals_looked_up(eps + 1, 2 * material)},
                   cosines_on(p->axis, &entry),
                   meet & (model == MODEL_SLAB)};
}

// One lane by the general rules, with a power of 1 before the wall and none if it is swallowed.
static Ray left_alone(const World* w, const Packet* p, int lane, bool transmits) {
  Ray ray = {0};
  ray.wave.axis.direction = vector_in(&p->axis, lane);
  ray.wave.gain = ONE;
  ray.start = vector_in(&p->start, lane);
  ray.from = INT_LANE(p->from, lane);
  if (!leave_wall(w, &ray, transmits, DETAIL_POWER)) ray.wave.gain = ZERO;
  return ray;
}

INLINE Vectors middles(const Faces* f) {
  return (Vectors){0.5f * (f->a.x + f->b.x), 0.5f * (f->a.y + f->b.y)};
}

INLINE Vectors mirrored(Vectors direction, const Faces* f) {
  return moved(direction, f->normal, -2.0f * dots(direction, f->normal));
}

// As reflect.
INLINE Packet reflected_together(const World* w, const Packet* p, const Arrival* at,
                                 LaneInts meet) {
  const Faces* entry = &at->entry;
  Vectors inward = {-entry->normal.x, -entry->normal.y};
  LaneHits hits = first_hits(w, p->start, inward, entry->behind, at->is_slab);
  Faces back = faces_at(w, hits.face);
  LaneInts echoes = (hits.face >= 0) & (fabs(dots(tangents(&back), entry->normal)) <= PARALLEL);
  Lanes thickness =
      fabs(face_lengths(entry) < face_lengths(&back) ? heights(&back, middles(entry))
                                                     : heights(entry, middles(&back)));
  Lanes share =
      slab_shares(w, at->eps, at->cosine, echoes ? thickness : (Lanes)(INFINITY)).reflected;
  FOR_EACH_LANE(lane, meet & (~at->is_slab | (echoes & (back.behind < 0)))) {
    share = lane_numbers() == lane ? (Lanes)(norm(left_alone(w, p, lane, false).wave.gain)) : share;
  }
  Packet out = *p;
  out.power *= share;
  out.source = moved(p->source, entry->normal, -2.0f * heights(entry, p->source));
  out.axis = mirrored(p->axis, entry);
  out.right = mirrored(p->left, entry);
  out.left = mirrored(p->right, entry);
  out.detune_slope = -p->detune_slope;
  return out;
}

// As transmit, by a straight passage. A lane that the wall swallows has no power.
INLINE Packet transmitted_together(const World* w, const Packet* p, const Arrival* at,
                                   LaneInts meet) {
  LaneHits hits = first_hits(w, p->start, p->axis, at->entry.behind, at->is_slab);
  Faces back = faces_at(w, hits.face);
  Lanes leaving = cosines_on(p->axis, &back);
  Lanes width = at->cosine > leaving ? face_lengths(&at->entry) : face_lengths(&back);
  Lanes cosine = GREATER(LESSER(at->cosine, leaving),
                         LESSER(GREATER(at->cosine, leaving), width / hits.distance));
  Packet out = *p;
  Lanes share = slab_shares(w, at->eps, cosine, hits.distance * cosine).transmitted;
  out.start = landings(w, &back, moved(p->start, p->axis, hits.distance));
  out.from = hits.face ^ 1;
  out.zone = back.behind;
  FOR_EACH_LANE(lane, meet & (~at->is_slab | ((hits.face >= 0) & (back.behind < 0)))) {
    Ray ray = left_alone(w, p, lane, true);
    LaneInts own = lane_numbers() == lane;
    share = own ? (Lanes)(norm(ray.wave.gain)) : share;
    out.start.x = own ? (Lanes)(ray.start.x) : out.start.x;
    out.start.y = own ? (Lanes)(ray.start.y) : out.start.y;
    out.from = own ? (LaneInts)(ray.from) : out.from;
    out.zone = own ? (LaneInts)(ray.zone) : out.zone;
  }
  out.power *= share;
  return out;
}
