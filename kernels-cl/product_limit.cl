// The benchmark's limit for the full-wave solver: its own matrix product, on operands that stay in
// the cache, with no assembly, pivots or idle work-items.

kernel void multiply_only(int first, int count, int depth, int repeats,
                          global const Complex* operands, global Complex* blocks) {
  if (get_global_id(0) >= count) return;
  const int item = first + get_global_id(0), slice = item % SLICES * SLICE_ROWS;
  global Complex* own = blocks + (size_t)BLOCK * (item / SLICES) + slice;
  Strip c = strip_at(own);
  for (int i = 0; i < repeats; i++)
    subtract_product(&c, operands + slice, operands + 8 * depth, 0, depth / 8);
  set_strip(&c, own);
}
