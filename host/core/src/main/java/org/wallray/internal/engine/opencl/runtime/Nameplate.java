package org.wallray.internal.engine.opencl.runtime;

import java.util.List;
import java.util.Optional;

/** What a device calls itself, and what follows from that. */
record Nameplate(String platform, String name, boolean claimsGpu, int vendorId) {
  /** Oclgrind claims every type at once. */
  boolean isSimulator() {
    return platform.contains("Oclgrind");
  }

  /** Software rasterisers may call themselves GPUs; their timings must not pass for one's. */
  boolean isGpu() {
    return claimsGpu
        && !isSimulator()
        && !name.contains("llvmpipe")
        && !name.contains("Basic Render Driver");
  }

  /** Apple's event times are up to 100 times too short (openmm/openmm, issue 2489). */
  boolean hasEventTimes() {
    return !platform.equals("Apple");
  }

  /** Why a device is used only when it is named, among all of a machine's; else empty. */
  Optional<String> caveat(List<Nameplate> all) {
    if (platform.contains("Clover")) {
      // Mesa's old platform can abort the whole process.
      return Optional.of("may crash");
    }
    if (isOnDirect3d() && !isGpu()) {
      return Optional.of("a slow emulation");
    }
    boolean hasOwnDriver = all.stream().anyMatch(other -> other.isGpu() && !other.isOnDirect3d());
    return isOnDirect3d() && hasOwnDriver
        ? Optional.of("may be a GPU listed twice")
        : Optional.empty();
  }

  /**
   * Whether this device's platform is the one to use for its hardware. Several platforms may list
   * the CPU, or one maker's GPUs, and would then compete for them.
   *
   * @param ranked the usable devices, the best first
   */
  boolean isOnChosenPlatform(List<Nameplate> ranked) {
    return ranked.stream()
        .filter(other -> isGpu() ? other.isGpu() && other.vendorId == vendorId : !other.isGpu())
        .findFirst()
        .map(best -> best.platform.equals(platform))
        .orElse(true);
  }

  /** Mesa and PoCL can drive GPUs beside their makers' own runtimes, which are faster. */
  boolean isThirdPartyGpu() {
    return isGpu()
        && (platform.contains("rusticl") || platform.contains("Portable Computing Language"));
  }

  /** Windows can list each GPU again, through a layer over Direct3D. */
  private boolean isOnDirect3d() {
    return platform.contains("OpenCLOn12");
  }
}
