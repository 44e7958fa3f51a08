// What devices differ in, and helpers that every kind of tracing shares.

// The nearest cell along one axis, for an offset from the corner in cells.
INLINE int cell_index(float offset, int count) {
  float held = offset > 0.0f ? offset : 0.0f;
  return (int)LESSER(held, (float)(count - 1));
}

// Once a work-item has used up llvmpipe's allowance of turns, each further loop stops after one.
// `positive` is any number above 0 that the compiler cannot know.
INLINE bool loops_were_cut(int positive) {
  uint turns = 2u;
#if LIMITS_LOOPS
  turns = 0u;
  for (int left = min(positive, 1) + 1; left > 0; left--) turns++;
#endif
  return turns != 2u;
}

// Adds to a 64-bit integer, low word first. Integer sums do not depend on their order.
INLINE void add_long(volatile global uint* sum, long value) {
#if HAS_LONG_ATOMICS
#pragma OPENCL EXTENSION cl_khr_int64_base_atomics : enable
  atom_add((volatile global long*)sum, value);
#else
  uint low = (uint)value;
  uint carry = atomic_add(sum, low) > ~low;
  uint high = (uint)(value >> 32) + carry;
  if (high != 0u) atomic_add(sum + 1, high);
#endif
}

// Counts contributions, over TALLIES counters so that work-items seldom wait for one another.
INLINE void tally(global uint* tallies, int item, long count) {
  if (count != 0) add_long(tallies + 2 * (item % TALLIES), count);
}
