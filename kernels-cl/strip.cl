// The WIDTH x ROWS pixels that one work-item of the tiled path sums, and which of them a beam
// covers.

typedef struct {
  Band band;
  global const int* band_words;
  int first_row, first_column;
  Lanes x;  // of its columns
  float y;  // of its first row
} StripPlace;

// In each column, the rows of the strip from `from` up to `to` lie within the beam's sides.
typedef struct {
  Lanes from, to;
} Cover;

// Two beams get the same row from their shared side, and a pixel right on it goes to the upper one.
INLINE void cover_side(Cover* cover, Lanes x, float point_x, float own_row, float rows_a_metre,
                       float normal_y) {
  Lanes crossing = (x - point_x) * rows_a_metre + own_row;
  if (normal_y > 0.0f) {
    cover->from = LANES_MAX(crossing, cover->from);
  } else {
    cover->to = LANES_MIN(crossing, cover->to);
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
