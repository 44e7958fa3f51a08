// The benchmark's limit for the full-wave solver: its own matrix product, on operands that stay in
// the cache, with no assembly, pivots or idle work-items.

kernel void multiply_only(int first, int count, int depth, int repeats,
                          global const float* operands, global float* blocks) {
  if (get_global_id(0) >= count) return;
  global float* block = blocks + (size_t)BLOCK_FLOATS * (first + get_global_id(0));
  for (int i = 0; i < repeats; i++)
    subtract_product(block, operands, operands + COLUMN_FLOATS * depth, depth);
}
