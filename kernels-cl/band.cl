// The rows of the map that are on the device. DeviceBand.java writes this layout.

typedef struct {
  float2 centre;  // of the map's first pixel
  float pixel;
  int columns, first_row, rows;
  int first_run, runs;  // offsets in words of the two tables of ZoneRuns.java
} Band;

// The run that holds a pixel: its end column is at [0], its region at [1].
INLINE global const int* run_at(global const int* band_words, Band band, int row, int column) {
  global const int* runs = band_words + band.runs;
  int low = band_words[band.first_run + row];
  int high = band_words[band.first_run + row + 1] - 1;
  while (low < high) {
    int middle = (low + high) >> 1;
    if (runs[2 * middle] > column) {
      high = middle;
    } else {
      low = middle + 1;
    }
  }
  return runs + 2 * low;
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
