// Full wave, stage 5: what the elements' polynomials miss. Twin of TestFunctions.java.

// Finds the test functions' coefficients that cancel the solution's residual against them. They
// stay in the vector, and what they load the element's own functions with is added to it. The
// test functions' products with each other have been factored as `test_fronts`.
kernel void test_elements(NODES_AND_VECTORS, global const Shape* shapes,
                          global const Front* test_fronts, global const Complex* matrices,
                          global const Complex* solutions) {
  TAKE_TASK(1);
  const Front tests = test_fronts[t.node.front];
  const Trapezium couplings = {matrices + shapes[t.node.front].matrix, f.blocks};
  const Trapezium l = {matrices + tests.factor, tests.blocks};
  global Complex* found = t.own + 8 * width * f.blocks;
  fetch_ahead(solutions + t.in_mesh, 8 * width * f.blocks);
  fetch_ahead(t.own, 8 * width * (f.blocks + tests.blocks));
  ROLLED for (int row = 0; row < tests.blocks; row++) {
    subtract_row(bundle, couplings, f.blocks + row, 0, f.blocks, solutions + t.in_mesh, 0,
                 found + 8 * width * row);
  }
  substitute_forward(bundle, l, tests, 0, tests.blocks, 0, tests.blocks, found);
  substitute_back(bundle, l, tests, 0, tests.blocks, tests.blocks, found);
  ROLLED for (int column = 0; column < f.blocks; column++) {
    global Complex* own = t.own + 8 * width * column;
    subtract_column(bundle, couplings, f, column, f.blocks, f.blocks + tests.blocks, t.own, own,
                    own);
  }
}
