package org.wallray.internal.engine.opencl.runtime;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.jocl.CL;
import org.jocl.CLException;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_device_id;
import org.jocl.cl_platform_id;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.engine.HostMemory;

/** An OpenCL device: what it can do, and its quirks, each with its reason. */
public final class Device {
  private static final int CL_DEVICE_GLOBAL_FREE_MEMORY_AMD = 0x4039;

  /** In bytes, of the makers' own queries. */
  private static final int LONGEST_ANSWER = 32;

  private static final long HOST_BYTES = HostMemory.now().totalBytes();

  private final int index;
  final cl_platform_id platformId;
  final cl_device_id id;
  private final String platform;
  private final String name;
  private final String driver;
  private final String extensions;
  final Nameplate nameplate;

  /** The GPU that this device is taken for, in tests. */
  private @Nullable StandIn standIn;

  /**
   * A GPU as a test imagines it.
   *
   * @param freeBytes beyond which its allocations fail, as beside another program
   */
  public record StandIn(int computeUnits, boolean isIntegrated, long freeBytes) {}

  Device(int index, cl_platform_id platformId, cl_device_id id) throws CLException {
    this.index = index;
    this.platformId = platformId;
    this.id = id;
    platform = platformName(platformId);
    name = text(CL.CL_DEVICE_NAME);
    driver = text(CL.CL_DRIVER_VERSION);
    extensions = text(CL.CL_DEVICE_EXTENSIONS);
    nameplate =
        new Nameplate(
            platform,
            name,
            (number(CL.CL_DEVICE_TYPE, Long.BYTES) & CL.CL_DEVICE_TYPE_GPU) != 0,
            (int) number(CL.CL_DEVICE_VENDOR_ID, Integer.BYTES));
  }

  /**
   * This device, built for and fed like a GPU, so that a GPU's launches can be counted without one.
   */
  public Device standingInForGpu(int computeUnits) {
    return standingInFor(new StandIn(computeUnits, false, Long.MAX_VALUE));
  }

  public Device standingInFor(StandIn gpu) {
    Device copy = new Device(index, platformId, id);
    copy.standIn = gpu;
    return copy;
  }

  /** Fails as a busy GPU would, if this stands in for one and a context has taken too much. */
  void checkStandInHolds(LongSupplier bytes) {
    if (standIn != null && bytes.getAsLong() > standIn.freeBytes) {
      throw new CLException("a stand-in is full", CL.CL_MEM_OBJECT_ALLOCATION_FAILURE);
    }
  }

  /** Whether it gets a GPU's kernels and launches. */
  public boolean isFedAsGpu() {
    return isGpu() || isStandIn();
  }

  /** Its heading in a tuning file. */
  String kind() {
    return isFedAsGpu() ? "gpu" : runsItemsSerially() ? "cpu" : "emulator";
  }

  /** Whether it only stands in for a GPU, so that its own speed must decide nothing. */
  boolean isStandIn() {
    return standIn != null;
  }

  /** What a user's part of a name is looked for in. */
  String searchText() {
    String alias = platform.contains("Portable Computing Language") ? " pocl" : "";
    return (name + " " + platform + alias).toLowerCase(Locale.ROOT);
  }

  /** The most work-items in a work-group. */
  public long largestGroup() {
    return number(CL.CL_DEVICE_MAX_WORK_GROUP_SIZE, Sizeof.size_t);
  }

  /** Its place in the list of all devices. */
  public int index() {
    return index;
  }

  public String name() {
    return name;
  }

  public String platform() {
    return platform;
  }

  public String driver() {
    return driver;
  }

  /** Changes whenever compiled programs or measurements might no longer hold. */
  public String identity() {
    return platform
        + "|"
        + name
        + "|"
        + driver
        + "|"
        + text(CL.CL_DEVICE_VERSION)
        + "|"
        + computeUnits();
  }

  public boolean isSimulator() {
    return nameplate.isSimulator();
  }

  public boolean isGpu() {
    return nameplate.isGpu();
  }

  /** "GPU", "CPU" or "simulator". */
  public String type() {
    return isSimulator() ? "simulator" : isGpu() ? "GPU" : "CPU";
  }

  /** Whether a work-item is a thread's loop body, and not a lane as on GPUs and in llvmpipe. */
  public boolean runsItemsSerially() {
    return !isFedAsGpu() && !isSimulator() && !name.contains("llvmpipe");
  }

  /** Integrated GPUs share the host's memory, and are the slower choice beside a discrete one. */
  @SuppressWarnings("deprecation") // Still the only such query in OpenCL 1.2.
  public boolean sharesHostMemory() {
    return standIn != null
        ? standIn.isIntegrated
        : !isGpu() || number(CL.CL_DEVICE_HOST_UNIFIED_MEMORY, Integer.BYTES) != 0;
  }

  BusPlace busPlace() {
    return BusPlace.of(nameplate.vendorId(), extensions, this::bytes);
  }

  /** Whether its results must cross a bus to reach the host. */
  public boolean isDiscrete() {
    return isStandIn() || (isGpu() && !sharesHostMemory());
  }

  /** Floats that one work-item should handle at once. */
  public int vectorWidth() {
    long width =
        runsItemsSerially() ? number(CL.CL_DEVICE_NATIVE_VECTOR_WIDTH_FLOAT, Integer.BYTES) : 1;
    return Integer.highestOneBit((int) Math.max(1, Math.min(16, width)));
  }

  /** Apple's GPUs and Rusticl have none. */
  public boolean hasLongAtomics() {
    return extensions.contains("cl_khr_int64_base_atomics");
  }

  /** Whether it has double precision. Apple's GPUs and some of Intel's do not. */
  public boolean hasDoubles() {
    return extensions.contains("cl_khr_fp64");
  }

  /** llvmpipe silently ends a work-item's loops after 65,535 turns in all. */
  public boolean limitsLoops() {
    return name.contains("llvmpipe");
  }

  public int computeUnits() {
    return standIn != null
        ? standIn.computeUnits
        : (int) number(CL.CL_DEVICE_MAX_COMPUTE_UNITS, Integer.BYTES);
  }

  /** All of it. One that shares the host's memory also shares a container's limit. */
  public long memoryBytes() {
    long own = number(CL.CL_DEVICE_GLOBAL_MEM_SIZE, Long.BYTES);
    return sharesHostMemory() ? Math.min(own, HOST_BYTES) : own;
  }

  /**
   * What a context that holds some bytes could hold in all, now. Of the discrete GPUs only AMD's
   * tell what other programs have taken; the rest show it by {@link DeviceException#isOutOfMemory}.
   */
  public long availableBytes(long held) {
    if (sharesHostMemory()) {
      return Math.min(memoryBytes(), held + HostMemory.now().freeBytes());
    }
    // The answer is two numbers of kibibytes: all that is free, and its largest block.
    return extensions.contains("cl_amd_device_attribute_query")
        ? bytes(CL_DEVICE_GLOBAL_FREE_MEMORY_AMD)
            .map(free -> Math.min(memoryBytes(), held + 1024 * free.getLong(0)))
            .orElseGet(this::memoryBytes)
        : memoryBytes();
  }

  /** The largest buffer, which may be a quarter of the memory. */
  public long maxBufferBytes() {
    return number(CL.CL_DEVICE_MAX_MEM_ALLOC_SIZE, Long.BYTES);
  }

  private long number(int parameter, int size) {
    ByteBuffer value = ByteBuffer.allocate(Long.BYTES).order(ByteOrder.nativeOrder());
    CL.clGetDeviceInfo(id, parameter, size, Pointer.to(value.array()), null);
    return size == Long.BYTES ? value.getLong(0) : value.getInt(0);
  }

  /** The answer to a maker's own query, which a driver may refuse. */
  private Optional<ByteBuffer> bytes(int parameter) {
    ByteBuffer value = ByteBuffer.allocate(LONGEST_ANSWER).order(ByteOrder.nativeOrder());
    try {
      CL.clGetDeviceInfo(id, parameter, LONGEST_ANSWER, Pointer.to(value.array()), null);
      return Optional.of(value);
    } catch (CLException refused) {
      return Optional.empty();
    }
  }

  private String text(int parameter) {
    return query((size, value, needed) -> CL.clGetDeviceInfo(id, parameter, size, value, needed));
  }

  private static String platformName(cl_platform_id platformId) {
    return query(
        (size, value, needed) ->
            CL.clGetPlatformInfo(platformId, CL.CL_PLATFORM_NAME, size, value, needed));
  }

  interface TextQuery {
    void call(long size, @Nullable Pointer value, long @Nullable [] needed);
  }

  static String query(TextQuery query) {
    long[] size = new long[1];
    query.call(0, null, size);
    byte[] bytes = new byte[(int) size[0] + 1];
    query.call(bytes.length, Pointer.to(bytes), null);
    return new String(bytes, StandardCharsets.UTF_8).trim();
  }
}
