package org.wallray.internal.engine.opencl.tiled;

import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.opencl.runtime.Context;
import org.wallray.internal.engine.opencl.runtime.Kernel;
import org.wallray.internal.engine.opencl.runtime.Program;
import org.wallray.internal.engine.opencl.runtime.Tunable;
import org.wallray.internal.engine.opencl.runtime.Tuning;
import org.wallray.internal.engine.opencl.shared.DeviceBand;
import org.wallray.internal.engine.opencl.shared.DeviceWorld;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.propagation.beam.Interpolation;
import org.wallray.internal.propagation.launch.RaySet;

/** Launches accumulate_tiled.cl, which adds the stored beams to the pixels of a band. */
final class StripSums {

  private final Context context;
  private final Tuning tuning;
  private final DeviceWorld world;
  private final BeamStore store;
  private final DeviceBand band;
  private final BeamBins bins;

  StripSums(Context context, Tuning tuning, DeviceWorld world, BeamStore store, DeviceBand band) {
    this.context = context;
    this.tuning = tuning;
    this.world = world;
    this.store = store;
    this.band = band;
    bins = new BeamBins(context, tuning, store, band);
  }

  void prepare(Program program) {
    bins.prepare(program);
    kernel(program, 0, false, new double[3]).warmUp();
  }

  /** Must follow each change of the store's beams, or of the grid. */
  void aimAt(Program program, Grid grid) {
    bins.bound(program, grid);
  }

  /** Adds the store's beams to the band's pixels if it {@code resumes}, and else replaces those. */
  void add(Program program, RaySet plan, Grid grid, boolean resumes, Progress progress) {
    int strips =
        BeamBins.wholeParts(grid.nx(), tuning.width())
            * BeamBins.wholeParts(band.rows(), tuning.rows());
    double[] radii = {
      Interpolation.leastRadius(plan, grid, tuning.rows()),
      Interpolation.leastRadius(plan, grid, tuning.rows() / 2),
      Interpolation.leastRadius(plan, grid, tuning.rows() / 4)
    };
    double beams = Math.max(1, store.count());
    int first = 0;
    // Even with no beams there is one pass, which clears the pixels and marks the walls.
    do {
      BeamBins.Listing listing = bins.list(program, first, grid.nx(), band.rows());
      Progress own = progress.part(first / beams, Math.max(1, listing.end()) / beams);
      int longest = Math.max(1, listing.longestList());
      int passes = BeamBins.wholeParts(longest, tuning.get(Tunable.BEAMS_A_PASS));
      // Empty strips say nothing of the pace of full ones, so the longest list bounds a launch too.
      long mostStrips =
          Tuning.CONTRIBUTIONS_A_LAUNCH
              / ((long) tuning.width()
                  * tuning.rows()
                  * Math.min(longest, tuning.get(Tunable.BEAMS_A_PASS)));
      for (int pass = 0; pass < passes; pass++) {
        if (pass > 0) {
          // Else a long queue of passes could not be cancelled.
          context.finish();
        }

        kernel(program, pass, resumes || first > 0 || pass > 0, radii)
            .runBounded(
                strips,
                (int) Math.min(strips, mostStrips),
                own.part((double) pass / passes, (pass + 1.0) / passes)::update);
      }
      first = listing.end();
    } while (first < store.count());
  }

  /** {@code radii} are the least for interpolating over a whole strip, a half and a quarter. */
  private Kernel kernel(Program program, int pass, boolean resumes, double[] radii) {
    return program
        .kernel("accumulate_tiles")
        .with("geometry", world.geometry())
        .with("method", world.method())
        .with("beams", store.beams())
        .with("bins", bins.bins)
        .with("entries", bins.entries)
        .with("skip", pass * tuning.get(Tunable.BEAMS_A_PASS))
        .with("take", tuning.get(Tunable.BEAMS_A_PASS))
        .with("resumes", resumes)
        .with("band_words", band.layout)
        .with("whole_radius", radii[0])
        .with("half_radius", radii[1])
        .with("quarter_radius", radii[2])
        .with("field", band.field())
        .with("tallies", band.tallies);
  }
}
