package org.wallray.spark;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import org.apache.hadoop.fs.FsStatus;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/**
 * Hadoop's view of a mounted disk, without the checksum files that its usual one leaves everywhere.
 */
final class PlainLocalFileSystem extends RawLocalFileSystem {
  /** The umask decides. Without native code, Hadoop would start a chmod process for every file. */
  @Override
  public void setPermission(Path path, FsPermission permission) {}

  /** Atomic or not at all, where Hadoop would fall back on a copy. */
  @Override
  public boolean rename(Path from, Path to) {
    return pathToFile(from).renameTo(pathToFile(to));
  }

  /** Replaces a file in one step, where Hadoop would delete it first. */
  @Override
  @SuppressWarnings("deprecation") // Hadoop calls it all the same.
  protected void rename(Path from, Path to, Options.Rename... options) throws IOException {
    Files.move(pathToFile(from).toPath(), pathToFile(to).toPath(), StandardCopyOption.ATOMIC_MOVE);
  }

  /** Hadoop would count the blocks that the disk keeps back. */
  @Override
  public FsStatus getStatus(Path path) {
    File disk = pathToFile(path);
    return new FsStatus(
        disk.getTotalSpace(), disk.getTotalSpace() - disk.getFreeSpace(), disk.getUsableSpace());
  }
}
