package dev.pmsim.shell;

import static dev.pmsim.testing.Apk.apk;
import static dev.pmsim.testing.Filter.filter;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.content.Intent;
import dev.pmsim.core.Device;
import dev.pmsim.core.DeviceCache;
import dev.pmsim.core.DeviceConfig;
import dev.pmsim.core.Storage;
import dev.pmsim.platform.internal.Rule;
import dev.pmsim.testing.Apk;
import dev.pmsim.testing.Element;
import java.util.List;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Each rule of the shell, on the two levels between which it begins or ends. */
class LevelsTest {
  private static final DeviceCache CACHE = DeviceCache.create();
  private static final Apk APP =
      apk("a.b")
          .usesPermission("android.permission.CAMERA")
          .activity(
              ".Home",
              filter(Intent.ACTION_MAIN)
                  .category("android.intent.category.HOME", Intent.CATEGORY_DEFAULT))
          .inApplication(Element.activity(".Private").exported(false));

  @TestFactory
  List<DynamicTest> tools() {
    return List.of(
        differs(Rule.MKSH, 14, 13, "none", "/system/bin/sh: none: not found"),
        differs(
            Rule.SHELL_SAYS_INACCESSIBLE, 29, 28, "none", "inaccessible or not found\nstatus=127"),
        differs(Rule.TOYBOX_FILE_TOOLS, 23, 22, "rm none", "rm: none: No such file or directory"),
        differs(Rule.TOYBOX_LISTINGS, 24, 23, "df", "1K-blocks"),
        differs(Rule.DF_TENTHS, 18, 17, "df", "Filesystem               Size     Used     Free"),
        differs(Rule.SETTINGS_COMMAND, 17, 16, "settings get global none", "null"),
        differs(Rule.SM_COMMAND, 23, 22, "sm list-volumes public", "public:179,1 mounted"),
        differs(Rule.AM_FORCE_STOP, 14, 13, "am start -S -n a.b/.Home", "Stopping: a.b"),
        differs(Rule.AM_WAIT_TIME, 21, 20, "am start -W -n a.b/.Home", "WaitTime: "),
        differs(Rule.AM_IS_CMD, 26, 25, "am broadcast -a x", "act=x flg=0x400000"),
        differs(Rule.AM_LAUNCH_STATE, 29, 28, "am start -W -n a.b/.Home", "LaunchState: COLD"));
  }

  @TestFactory
  List<DynamicTest> pmVocabulary() {
    return List.of(
        differs(Rule.PM_DISABLE_USER, 14, 13, "pm get-install-location", "0[auto]"),
        differs(Rule.PM_GRANT, 16, 15, "pm list packages -i a.b", "installer=null"),
        differs(Rule.PM_DISABLE_UNTIL_USED, 18, 17, "pm disable-until-used a.b", "new state"),
        differs(Rule.PM_DUMP, 19, 18, "pm dump a.b", "DUMP OF SERVICE package:\n  Activity"),
        differs(Rule.PM_BLOCK, 19, 18, "pm block a.b", "not simulated"),
        differs(Rule.PM_BLOCK, 20, 21, "pm block a.b", "not simulated"),
        differs(Rule.PM_MOVE_PACKAGE, 23, 22, "pm move-package c.d internal", "Failure [-2]"),
        differs(Rule.PM_APP_LINK, 23, 22, "pm get-app-link a.b", "not simulated"),
        differs(Rule.PM_APP_LINK, 30, 31, "pm get-app-link a.b", "not simulated"),
        differs(Rule.CMD_COMMAND, 24, 23, "cmd package query-services -a x", "No services found"),
        differs(Rule.PM_INSTALL_EXISTING, 26, 25, "cmd package has-feature x", "false\nstatus=1"),
        differs(Rule.PM_PRELOAD, 27, 26, "cmd package get-privapp-deny-permissions a.b", "{}"),
        differs(Rule.PM_IS_CMD, 28, 27, "pm query-services -a x", "No services found"),
        differs(Rule.PM_IS_CMD, 28, 27, "cmd package path a.b", "base.apk"),
        differs(Rule.PM_STAGED_SESSIONS, 29, 28, "pm list packages -a", "package:a.b"),
        differs(Rule.HOME_IS_A_ROLE, 29, 28, "pm set-home-activity a.b", "Success"),
        differs(Rule.PM_SEVERAL_PATHS, 30, 29, "pm install -S 1 -- - a.apk", "along with STDIN"),
        differs(Rule.PM_STAGED_TIMEOUT, 31, 30, "pm install --force-non-staged a.apk", "Success"),
        differs(
            Rule.PM_LISTS_ALL_USERS,
            33,
            32,
            "pm create-user u; pm list packages -U android",
            "uid:1000,1001000"),
        differs(
            Rule.PM_SKIP_ENABLE, 34, 33, "pm list packages --show-stopped", "a.b stopped=true"));
  }

  @TestFactory
  List<DynamicTest> pmResults() {
    return List.of(
        differs(
            Rule.PM_NAMES_FAILURES, 21, 20, "pm enable c.d", "Error: java.lang.IllegalArgument"),
        differs(Rule.PM_EXIT_STATUS, 22, 21, "pm path c.d", "status=1"),
        differs(
            Rule.PM_CREATE_USER_FAILS_ON_SUCCESS, 22, 21, "pm create-user u", "id 10\nstatus=1"),
        differs(
            Rule.PM_CREATE_USER_FAILS_ON_SUCCESS, 26, 27, "pm create-user u", "id 10\nstatus=1"),
        differs(
            Rule.LISTS_BY_HASH_CODE, 22, 21, "pm list packages -3", "package:z.z\npackage:aa.a"),
        differs(Rule.CMD_COMMAND, 24, 23, "pm uninstall c.d", "ERROR]\nstatus=0"),
        differs(
            Rule.CMD_INSTALL_STREAMS_ONLY, 25, 24, "cmd package install a.apk", "must be streamed"),
        differs(
            Rule.CMD_INSTALL_STREAMS_ONLY, 27, 28, "cmd package install a.apk", "must be streamed"),
        differs(
            Rule.PM_MEASURES_APK,
            26,
            25,
            "pm install /system/build.prop",
            "Error: Failed to parse APK file"),
        differs(
            Rule.PARCELABLE_EXCEPTION,
            26,
            25,
            "pm install-create -S 99999999999",
            "ParcelableException"),
        differs(Rule.PM_REPLACES_WITHOUT_OPTIONS, 29, 28, "pm install a.apk", "Success"),
        differs(Rule.SHELL_EXCEPTION_NAMES_COMMAND, 30, 29, "pm path", "while executing 'path':"),
        differs(
            Rule.PM_SAYS_AN_APK,
            34,
            33,
            "pm install-write $(pm install-create | grep -o '[0-9]*') a",
            "an APK size"));
  }

  @TestFactory
  List<DynamicTest> dumps() {
    String dump = "dumpsys package a.b";
    return List.of(
        differs(Rule.DUMP_PER_USER, 18, 17, dump, "User 0:  installed=true"),
        differs(
            Rule.DUMP_COLLAPSES_FILTERS, 22, 21, dump, "Action: \"android.intent.action.MAIN\""),
        differs(Rule.DUMP_MIN_SDK, 24, 23, dump, "requested permissions:"),
        differs(
            Rule.DUMP_DEXOPT_STATE, 24, 23, "dumpsys package c.d", "Unable to find package: c.d"),
        differs(Rule.DUMP_INSTANT, 26, 25, dump, " instant=false"),
        differs(Rule.DUMP_INSTALL_STATUS, 27, 28, dump, " installStatus=1"),
        differs(Rule.DUMP_DENIED_PERMISSIONS, 29, 28, dump, "CAMERA: granted=false"),
        differs(Rule.DUMP_QUERYABLE, 30, 29, dump, "forceQueryable=false"),
        differs(Rule.DUMP_NATIVE_DETAILS, 31, 30, dump, "cpuAbiOverride=null"),
        differs(Rule.DUMP_APP_ID, 34, 33, dump, "appId=10000"));
  }

  /** The line's streams and status hold the text on one level, and not on its neighbour. */
  private static DynamicTest differs(Rule rule, int with, int without, String line, String text) {
    return DynamicTest.dynamicTest(
        rule + " at " + with + ", not at " + without,
        () -> {
          assertThat(output(with, line)).as("%s at %d", rule, with).contains(text);
          assertThat(output(without, line)).as("%s at %d", rule, without).doesNotContain(text);
        });
  }

  private static String output(int api, String line) {
    try (Device device = Device.inMemory(DeviceConfig.api(api).withCache(CACHE))) {
      device.storage().setCapacity(Storage.Volume.INTERNAL, 1 << 30);
      assertThat(device.install(APP).succeeded()).isTrue();
      if (line.endsWith("-3")) {
        device.install(apk("aa.a"));
        device.install(apk("z.z"));
      }
      return Sh.asRoot(device)
          .with("a.apk", APP)
          .run("{ " + line + "; } 2>&1; echo status=$?")
          .out();
    }
  }
}
