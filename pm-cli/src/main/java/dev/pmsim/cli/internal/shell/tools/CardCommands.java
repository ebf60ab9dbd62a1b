package dev.pmsim.cli.internal.shell.tools;

import static dev.pmsim.platform.internal.Rule.SM_COMMAND;

import dev.pmsim.cli.internal.shell.process.Invocation;
import dev.pmsim.cli.internal.shell.process.NotSimulated;
import dev.pmsim.core.Uids;
import java.util.List;

/** Mounts and ejects the SD card: {@code sm}, and before it {@code vdc}. */
public final class CardCommands {
  private static final String VOLUME = "public:179,1";
  private static final String MOUNT_POINT = "/mnt/sdcard";

  private CardCommands() {}

  public static int sm(Invocation call) {
    List<String> words = call.arguments();
    String verb = words.isEmpty() ? "" : words.get(0);
    String operand = words.size() > 1 ? words.get(1) : "all";
    try {
      switch (verb) {
        case "list-volumes" -> listVolumes(call, operand);
        case "list-disks" -> {
          if (!operand.equals("adoptable")) {
            call.out().line("disk:179,0");
          }
        }
        case "has-adoptable" -> call.out().line("false");
        case "mount", "unmount" -> {
          call.login().enforce("android.permission.MOUNT_UNMOUNT_FILESYSTEMS");
          if (!operand.equals(VOLUME)) {
            return smUsage(call);
          }
          setMounted(call, verb.equals("mount"));
        }
        case "partition",
            "format",
            "benchmark",
            "forget",
            "fstrim",
            "set-force-adoptable",
            "set-virtual-disk",
            "get-primary-storage-uuid" ->
            throw new NotSimulated(verb);
        default -> {
          return smUsage(call);
        }
      }
      return 0;
    } catch (SecurityException e) {
      return call.fail("Error: " + e);
    }
  }

  public static int vdc(Invocation call) {
    List<String> words = call.arguments();
    boolean lists = words.equals(List.of("volume", "list"));
    boolean mounts = words.equals(List.of("volume", "mount", MOUNT_POINT));
    boolean unmounts =
        words.equals(List.of("volume", "unmount", MOUNT_POINT))
            || words.equals(List.of("volume", "unmount", MOUNT_POINT, "force"));
    if (call.has(SM_COMMAND)) {
      throw new NotSimulated("vdc on a level that has sm");
    } else if (!lists && !mounts && !unmounts) {
      throw new NotSimulated("anything but `volume list` and `volume mount|unmount /mnt/sdcard`");
    } else if (call.login().uid() != Uids.ROOT) {
      call.err().line("Error connecting (Permission denied)");
      return 4;
    } else if (lists) {
      int state = call.device().storage().isCardMounted() ? 4 : 1;
      call.out().line("110 sdcard " + MOUNT_POINT + " " + state);
      call.out().line("200 Volumes listed.");
    } else {
      setMounted(call, mounts);
      call.out().line("200 volume operation succeeded");
    }
    return 0;
  }

  private static void listVolumes(Invocation call, String kind) {
    if (!kind.equals("public") && !kind.equals("emulated")) {
      call.out().line("private mounted null");
    }
    if (!kind.equals("private") && !kind.equals("emulated")) {
      String state = call.device().storage().isCardMounted() ? "mounted" : "unmounted";
      call.out().line(VOLUME + " " + state + " 0000-0000");
    }
  }

  private static void setMounted(Invocation call, boolean mounted) {
    if (mounted) {
      call.device().storage().mountCard();
    } else {
      call.device().storage().ejectCard();
    }
  }

  private static int smUsage(Invocation call) {
    call.err().line("usage: sm list-disks");
    call.err().line("       sm list-volumes [public|private|emulated|all]");
    call.err().line("       sm has-adoptable");
    return call.fail("       sm mount|unmount " + VOLUME);
  }
}
