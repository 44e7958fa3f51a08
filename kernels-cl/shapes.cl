// What the host gives the full-wave kernels in single precision, whichever precision they work in.

typedef float Single;
typedef float2 SingleComplex;

// Twin of Shape.java. Lengths are in radians of phase in air.
typedef struct {
  float2 bottom, top, left, right;              // its sides, the ways in which xi and eta rise
  float2 along_x, along_y, mass;                // complex
  float2 on_bottom, on_top, on_left, on_right;  // complex; see Shape.surface
  float jacobian_0, jacobian_1, jacobian_2, jacobian_3;
  float damping, test_gain;
  int functions;  // along xi, with the test functions and the constant
  int tests, is_lined;
  int terms;                // of the stiffness that need quadrature; see Shape.stiffnessTerms
  int products;             // offset in the table of rows; see Shape.products
  int points, rule;         // of its quadrature, and that rule's offset in floats
  int integrals;            // offset in floats of those along xi
  int matrix, test_matrix;  // offsets in complex numbers
} Shape;
