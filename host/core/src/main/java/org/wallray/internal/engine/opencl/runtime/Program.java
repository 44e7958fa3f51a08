package org.wallray.internal.engine.opencl.runtime;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jocl.CL;
import org.jocl.CLException;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_device_id;
import org.jocl.cl_program;

/** Compiled kernels. Binaries are cached on disk, and a damaged one is rebuilt. */
public final class Program {
  private final Context context;
  private final String source;
  private final cl_program id;
  private final Map<String, Kernel> kernels = new HashMap<>();

  Program(Context context, String source, String options) {
    this.context = context;
    this.source = source;
    CacheEntry cached = new CacheEntry("program", context.device().identity() + options + source);
    id =
        cached
            .read()
            .flatMap(binary -> load(binary, options))
            .orElseGet(
                () -> {
                  cl_program built =
                      context.get("building the kernels", () -> compile(source, options));
                  binary(built).ifPresent(cached::write);
                  return built;
                });
  }

  public Kernel kernel(String name) {
    return kernels.computeIfAbsent(
        name,
        key ->
            new Kernel(
                context,
                name,
                new Signature(source, name),
                context.getGuarded("loading " + name, () -> CL.clCreateKernel(id, name, null))));
  }

  private cl_program compile(String source, String options) {
    cl_program program =
        CL.clCreateProgramWithSource(context.id, 1, new String[] {source}, null, null);
    try {
      CL.clBuildProgram(program, 0, null, options, null, null);
      return program;
    } catch (CLException e) {
      String log =
          Device.query(
              (size, value, needed) ->
                  CL.clGetProgramBuildInfo(
                      program, context.device().id, CL.CL_PROGRAM_BUILD_LOG, size, value, needed));
      CL.clReleaseProgram(program);
      String firstError =
          log.lines()
              .filter(line -> line.contains("error"))
              .findFirst()
              .orElse(CL.stringFor_errorCode(e.getStatus()));
      throw new DeviceException(
          context.device(), "its compiler refused the kernels (" + firstError + ")", e);
    }
  }

  private Optional<cl_program> load(byte[] binary, String options) {
    cl_program program = null;
    try {
      program =
          CL.clCreateProgramWithBinary(
              context.id,
              1,
              new cl_device_id[] {context.device().id},
              new long[] {binary.length},
              new byte[][] {binary},
              new int[1],
              null);
      CL.clBuildProgram(program, 0, null, options, null, null);
      return Optional.of(program);
    } catch (CLException stale) {
      if (program != null) {
        CL.clReleaseProgram(program);
      }
      return Optional.empty();
    }
  }

  private static Optional<byte[]> binary(cl_program program) {
    try {
      long[] size = new long[1];
      CL.clGetProgramInfo(
          program, CL.CL_PROGRAM_BINARY_SIZES, Sizeof.size_t, Pointer.to(size), null);
      if (size[0] == 0) {
        return Optional.empty();
      }
      ByteBuffer direct = ByteBuffer.allocateDirect((int) size[0]);
      CL.clGetProgramInfo(
          program, CL.CL_PROGRAM_BINARIES, Sizeof.POINTER, Pointer.to(Pointer.to(direct)), null);
      byte[] binary = new byte[direct.capacity()];
      direct.get(binary);
      return Optional.of(binary);
    } catch (CLException unsupported) {
      return Optional.empty();
    }
  }

  void release() {
    kernels.values().forEach(Kernel::release);
    CL.clReleaseProgram(id);
  }
}
