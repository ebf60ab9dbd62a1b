package dev.pmsim.core.internal.boot;

import static dev.pmsim.platform.internal.Rule.APP_EPHEMERAL_DIR;
import static dev.pmsim.platform.internal.Rule.APP_PRIVATE_DIR;
import static dev.pmsim.platform.internal.Rule.CLUSTER_LAYOUT;
import static dev.pmsim.platform.internal.Rule.ODM_APPS_FLAGGED;
import static dev.pmsim.platform.internal.Rule.PARTITION_PRIV_APP;
import static dev.pmsim.platform.internal.Rule.PRIV_APP;
import static dev.pmsim.platform.internal.Rule.PRODUCT_SERVICES_PARTITION;
import static dev.pmsim.platform.internal.Rule.SYSTEM_EXT_PARTITION;

import dev.pmsim.core.internal.code.CodePaths;
import dev.pmsim.core.internal.state.AppFlags;
import dev.pmsim.core.internal.state.Placement;
import dev.pmsim.fs.internal.DevicePaths;
import dev.pmsim.platform.internal.Platform;
import java.util.ArrayList;
import java.util.List;

/** A directory that a boot scans, and what its packages become by lying there. */
public record ScanDirectory(String path, Placement placement) {
  private static final int PRIVILEGED = AppFlags.PRIVATE_PRIVILEGED;

  /** A read-only partition, and the flag that its apps get. */
  private record Partition(String root, int flag) {}

  /** The level's directories in the system image, in scan order. */
  public static List<ScanDirectory> ofImage(Platform platform) {
    List<Partition> others = otherPartitions(platform);
    List<ScanDirectory> all = new ArrayList<>();
    if (platform.has(SYSTEM_EXT_PARTITION)) {
      for (Partition partition : others) {
        all.add(0, image(partition.root + "/overlay", partition.flag));
      }
    } else if (platform.has(CLUSTER_LAYOUT)) {
      for (Partition partition : others) {
        if (partition.root.equals("/vendor") || partition.root.startsWith("/product")) {
          all.add(image(partition.root + "/overlay", partition.flag));
        }
      }
      for (Partition partition :
          platform.has(PRODUCT_SERVICES_PARTITION) ? others : List.<Partition>of()) {
        if (partition.root.equals("/odm") || partition.root.equals("/oem")) {
          all.add(image(partition.root + "/overlay", partition.flag));
        }
      }
    }
    all.add(image("/system/framework", platform.has(PRIV_APP) ? PRIVILEGED : 0));
    if (platform.has(PRIV_APP)) {
      all.add(image("/system/priv-app", PRIVILEGED));
    }
    all.add(image("/system/app", 0));
    for (Partition partition : others) {
      if (platform.has(PARTITION_PRIV_APP) && !partition.root.equals("/oem")) {
        all.add(image(partition.root + "/priv-app", partition.flag | PRIVILEGED));
      }
      all.add(image(partition.root + "/app", partition.flag));
    }
    return all;
  }

  /** The level's directories in /data, in scan order. */
  public static List<ScanDirectory> ofData(Platform platform) {
    List<ScanDirectory> all = new ArrayList<>();
    all.add(new ScanDirectory(CodePaths.APP, Placement.installed(false, false)));
    if (platform.has(APP_PRIVATE_DIR)) {
      all.add(new ScanDirectory(CodePaths.APP_PRIVATE, Placement.installed(false, true)));
    }
    if (platform.has(APP_EPHEMERAL_DIR)) {
      all.add(new ScanDirectory("/data/app-ephemeral", Placement.installed(false, false)));
    }
    return all;
  }

  /** What a system app at this code path is. A record of a hidden one does not say. */
  public static Placement placementInImage(Platform platform, String codePath) {
    for (ScanDirectory directory : ofImage(platform)) {
      if (DevicePaths.isWithin(codePath, directory.path)) {
        return directory.placement;
      }
    }
    return Placement.image(0);
  }

  private static List<Partition> otherPartitions(Platform platform) {
    if (!platform.has(PARTITION_PRIV_APP)) {
      Partition vendor = new Partition("/vendor", 0);
      return platform.has(CLUSTER_LAYOUT)
          ? List.of(vendor, new Partition("/oem", 0))
          : List.of(vendor);
    }
    List<Partition> all = new ArrayList<>();
    all.add(new Partition("/vendor", AppFlags.PRIVATE_VENDOR));
    all.add(
        new Partition(
            "/odm",
            AppFlags.PRIVATE_VENDOR | (platform.has(ODM_APPS_FLAGGED) ? AppFlags.PRIVATE_ODM : 0)));
    all.add(new Partition("/oem", AppFlags.PRIVATE_OEM));
    all.add(new Partition("/product", AppFlags.PRIVATE_PRODUCT));
    if (platform.has(PRODUCT_SERVICES_PARTITION)) {
      all.add(new Partition("/product_services", AppFlags.PRIVATE_SYSTEM_EXT));
    }
    if (platform.has(SYSTEM_EXT_PARTITION)) {
      all.add(new Partition("/system_ext", AppFlags.PRIVATE_SYSTEM_EXT));
    }
    return all;
  }

  private static ScanDirectory image(String path, int privateFlags) {
    return new ScanDirectory(path, Placement.image(privateFlags));
  }
}
