package dev.pmsim.core.internal.code;

import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.state.CodeLocation;
import java.util.List;

/** ABIs, and the instruction sets that name directories after them. */
public final class InstructionSets {
  private InstructionSets() {}

  public static String of(String abi) {
    return switch (abi) {
      case "armeabi", "armeabi-v7a" -> "arm";
      case "arm64-v8a" -> "arm64";
      default -> abi;
    };
  }

  public static boolean is64Bit(String abi) {
    return abi.contains("64");
  }

  /** The instruction sets that a package's code is compiled for, the primary one first. */
  public static List<String> of(DeviceContext device, CodeLocation.Abis abis) {
    String primary = abis.primary() != null ? abis.primary() : device.properties().abis().get(0);
    String secondary = abis.secondary();
    return secondary == null ? List.of(of(primary)) : List.of(of(primary), of(secondary));
  }
}
