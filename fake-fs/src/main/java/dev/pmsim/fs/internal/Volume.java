package dev.pmsim.fs.internal;

import java.util.List;

/** Storage with a capacity. Only the bytes in files count against it. */
public interface Volume {
  /** A capacity that is never checked, so writing does not cause the volume to be measured. */
  long UNLIMITED = Long.MAX_VALUE;

  String name();

  List<String> mountPoints();

  long capacity();

  /** A write that would go past the capacity gives ENOSPC. It may be less than is used. */
  void setCapacity(long bytes);

  /** Measured when first needed, then kept up to date. */
  long used();

  /** Never negative; 0 while unmounted, or while {@link WriteFaults#setDiskFull} is on. */
  long free();

  boolean isMounted();

  /** While unmounted, the mount points look empty and give EROFS. The content comes back. */
  void setMounted(boolean mounted);
}
