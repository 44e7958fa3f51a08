// The benchmark's limit: each work-item evaluates some paths at every pixel of its strip and sums
// them, with no rays, walls, lists or masks, and no map to store.

kernel void sum_only(int first, int count, int paths, float wavenumber, float pixel,
                     global float* checksums) {
  if (get_global_id(0) >= count) return;
  int item = first + get_global_id(0);
  Lanes x = (LOAD_LANES(LANE_NUMBERS) + (float)(item % 256 * WIDTH)) * pixel;
  float y = item / 256 % 256 * ROWS * pixel;
  ComplexLanes sum = in_all_lanes(ZERO);
  for (int path = 1; path <= paths; path++) {
    // Values that the compiler cannot fold away, as a real beam's would be.
    float n = path * pixel;
    Beam beam = {.source = (float2)(-1.0f - n, -2.0f),
                 .axis = (float2)(0.6f + n, 0.8f),
                 .gain = {(Complex)(1.0f, n), (Complex)(n, 0.2f), (Complex)(0.3f, n)},
                 .spread = {(Complex)(n, 0.01f), (Complex)(0.1f, n)}};
    for (int row = 0; row < ROWS; row++) {
      Lanes dy = (Lanes)(fused(row, pixel, y) - beam.source.y);
      Envelope e = envelope(&beam, x - beam.source.x, dy, wavenumber);
      ComplexLanes value = lanes_times(e.value, phasor(e.radius * (wavenumber / TWO_PI)));
      sum.re += value.re;
      sum.im += value.im;
    }
  }
  STORE_LANES(sum.re + sum.im, checksums + (size_t)item * WIDTH);
}
