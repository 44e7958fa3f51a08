// How the full-wave kernels share out blocks of 8 x 8 complex numbers. KernelShape.java sets the
// constants from the tuning.
//
// A block is stored column by column, and a column is cut into slices of SLICE_ROWS rows. A team is
// a work-group of LANES work-items. On a GPU each 32 of them lie over one block, with one slice
// each, so that they read it in one request. On a CPU a team is one work-item, whose slices are as
// wide as the processor's vectors.

#define BLOCK 64
#define SLICES (8 / SLICE_ROWS)

#if SLICE_ROWS == 2
typedef float4 Slice;
#define SWAPPED s1032
#define REAL_PARTS s0022
#define IMAGINARY_PARTS s1133
#define QUARTERS(z) (z)
#elif SLICE_ROWS == 4
typedef float8 Slice;
#define SWAPPED s10325476
#define REAL_PARTS s00224466
#define IMAGINARY_PARTS s11335577
#define QUARTERS(z) ((z).lo + (z).hi)
#else
typedef float16 Slice;
#define SWAPPED s1032547698badcfe
#define REAL_PARTS s0022446688aaccee
#define IMAGINARY_PARTS s1133557799bbddff
#define QUARTERS(z) (((z).lo + (z).hi).lo + ((z).lo + (z).hi).hi)
#endif

// For filling a slice row by row.
typedef union {
  Slice slice;
  Complex rows[SLICE_ROWS];
} SliceRows;

// A work-item's own part of a block, and the blocks that a team has in hand at one time.
#if LANES > 1
#define LANE ((int)get_local_id(0))
#define OWN_SLICES 1
#define OWN_COLUMNS 1
#define TEAM_BLOCKS (LANES / 32)
#define SHARED local
#define SYNCHRONISE() barrier(CLK_LOCAL_MEM_FENCE | CLK_GLOBAL_MEM_FENCE)
#else
#define LANE 0
#define OWN_SLICES SLICES
#define OWN_COLUMNS 8
#define TEAM_BLOCKS 1
#define SHARED private
#define SYNCHRONISE()
#endif
#define FIRST_ROW (SLICE_ROWS * (LANE & (SLICES - 1)))
#define FIRST_COLUMN (LANE >> 2 & 7)
#define FIRST_BLOCK (LANE >> 5)

#define UNROLLED _Pragma("unroll")
#define ROLLED _Pragma("unroll 1")

// The numbers below `count`, shared among the team.
#define FOR_EACH(i, count) ROLLED for (int i = LANE; i < (count); i += LANES)

// The first row of each of a work-item's own slices.
#define FOR_OWN_ROWS(row) \
  UNROLLED for (int n_ = 0, row = FIRST_ROW; n_ < OWN_SLICES; n_++, row += SLICE_ROWS)

// The team's number in a launch, or -1 beyond its end.
INLINE int team_of(int first, int count, int lanes) {
  return get_group_id(0) * lanes < count ? first / lanes + (int)get_group_id(0) : -1;
}

INLINE Slice slice_at(global const Complex* at) { return *(global const Slice*)at; }

INLINE void set_slice(Slice z, global Complex* at) { *(global Slice*)at = z; }

// i z. A GPU changes a sign for nothing, where a CPU would take the vector apart.
INLINE Slice turned(Slice z) {
  Slice swapped = LANES > 1 ? z.SWAPPED : (Slice)(1.0f);
  swapped.even = -swapped.even;
  return LANES > 1 ? swapped : swapped * z.SWAPPED;
}

// Starts to bring some complex numbers into a CPU's cache; a GPU has other warps to run meanwhile.
// Every compiler for a CPU is Clang, and OpenCL's own prefetch does nothing on PoCL.
INLINE void fetch_ahead(global const Complex* first, int count) {
#if SLICE_ROWS > 2
  for (int at = 0; at < count; at += 64 / sizeof(Complex))
    __builtin_prefetch((const void*)(size_t)(first + at));
#endif
}

// The sum of its rows.
INLINE Complex total(Slice z) {
  float4 two = QUARTERS(z);
  return two.lo + two.hi;
}

// c - a (re + i im).
INLINE Slice minus_product(Slice c, Slice a, float re, float im) {
#pragma OPENCL FP_CONTRACT ON
  c = c - a * re;
  return c - turned(a) * im;
}

INLINE Slice scaled(Slice a, Complex b) { return minus_product(0.0f, a, -b.x, -b.y); }

// A slice of the identity's column j, from some row on.
INLINE Slice unit_slice(int row, int j) {
  SliceRows unit;
  UNROLLED for (int i = 0; i < SLICE_ROWS; i++) unit.rows[i] = real(row + i == j);
  return unit.slice;
}
