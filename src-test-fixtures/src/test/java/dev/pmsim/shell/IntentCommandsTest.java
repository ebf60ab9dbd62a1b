package dev.pmsim.shell;

import static dev.pmsim.shell.Sh.Ran.printed;
import static dev.pmsim.testing.Apk.apk;
import static dev.pmsim.testing.Filter.filter;
import static dev.pmsim.testing.Filter.launcher;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.cli.internal.shell.process.ShellObserver;
import dev.pmsim.content.Intent;
import dev.pmsim.core.Device;
import dev.pmsim.core.Uids;
import dev.pmsim.testing.Apk;
import dev.pmsim.testing.DeviceTest;
import dev.pmsim.testing.Element;
import dev.pmsim.testing.Filter;
import java.util.ArrayList;
import java.util.List;

/** The intent queries of pm, and am. */
class IntentCommandsTest {
  private static final String DEFAULT = "android.intent.category.DEFAULT";
  private static final Apk APP =
      apk("a.b")
          .activity(".Main", launcher())
          .activity(".View", filter("x.VIEW").category(DEFAULT).scheme("x"))
          .inApplication(Element.activity(".Private").exported(false))
          .service(".Work", filter("x.WORK"))
          .receiver(".Hear", filter("x.NEWS"));

  @DeviceTest(api = {28, 34})
  void queriesPrintThreeWays(Device device) {
    device.install(APP);
    Sh sh = Sh.on(device);
    String header = "priority=0 preferredOrder=0 match=0x208000 specificIndex=-1 isDefault=true";

    assertThat(sh.run("pm query-activities --components -a x.VIEW -d x:1"))
        .isEqualTo(printed("a.b/.View"));
    assertThat(sh.run("cmd package query-activities --brief -a x.VIEW -d x:1"))
        .isEqualTo(
            printed("1 activities found:", "  Activity #0:", "    " + header, "    a.b/.View"));
    assertThat(sh.ok("pm resolve-activity -a x.VIEW -d x:1"))
        .startsWith(header, "ActivityInfo:", "  name=a.b.View", "  packageName=a.b")
        .contains(
            "  taskAffinity=a.b targetActivity=null persistableMode=PERSIST_ROOT_ONLY",
            "  resizeMode=RESIZE_MODE_RESIZEABLE_VIA_SDK_VERSION",
            "  ApplicationInfo:",
            "    deviceProtectedDataDir=/data/user_de/0/a.b");
    assertThat(sh.ok("pm query-services -a x.WORK"))
        .contains("1 services found:", "    ServiceInfo:");
    assertThat(sh.ok("pm query-receivers --brief -a x.NEWS"))
        .contains("  Receiver #0:", "    a.b/.Hear");
    assertThat(
            sh.ok(
                "pm query-activities -a none; pm resolve-activity -a none; pm query-services -a none"))
        .containsExactly("No activities found", "No activity found", "No services found");
    assertThat(sh.run("pm resolve-activity").err())
        .contains("IllegalArgumentException: No intent supplied");
  }

  @DeviceTest(api = 34)
  void queryFlagsNarrowAQuery(Device device) {
    device.install(APP);

    assertThat(
            Sh.on(device)
                .ok("pm query-activities --query-flags 0x10000 -a android.intent.action.MAIN"))
        .containsExactly("No activities found");
  }

  @DeviceTest(api = 28)
  void theObserverHearsTheNearMisses(Device device) {
    device.install(APP);
    List<String> misses = new ArrayList<>();
    ShellObserver observer =
        new ShellObserver() {
          @Override
          public void nearMisses(Intent intent, List<String> lines) {
            misses.addAll(lines);
          }
        };

    new Sh(device, Uids.SHELL, observer).ok("pm resolve-activity -a x.VIEW -d y:1");

    assertThat(misses).singleElement().asString().startsWith("a.b/.View: ").contains("scheme");
  }

  @DeviceTest(api = {28, 34})
  void setHomeActivityEndsTheChoice(Device device) {
    Filter home = filter(Intent.ACTION_MAIN).category("android.intent.category.HOME", DEFAULT);
    device.install(apk("a.b").activity(".Home", home));
    device.install(apk("c.d").activity(".Home", home));
    Sh sh = Sh.on(device);
    String resolve =
        "pm resolve-activity --components -a android.intent.action.MAIN -c android.intent.category.HOME";

    assertThat(sh.ok(resolve).get(0)).endsWith("ResolverActivity");
    assertThat(sh.ok("pm set-home-activity c.d/.Home; " + resolve))
        .containsExactly("Success", "c.d/.Home");
    assertThat(sh.ok("dumpsys package preferred"))
        .contains("Preferred Activities User 0:", "            a.b/.Home");
    assertThat(sh.run("pm set-home-activity e.f/.Home").status()).isEqualTo(1);
  }

  @DeviceTest(api = {10, 23, 28, 34})
  void startResolvesAndSaysWhatWouldRun(Device device) {
    device.install(APP);
    Sh sh = Sh.on(device);

    assertThat(sh.run("am start -n a.b/.Main"))
        .isEqualTo(
            new Sh.Ran(
                "Starting: Intent { cmp=a.b/.Main }\n", "pmsim: a.b/.Main would start\n", 0));
    assertThat(sh.ok("am start -W -a x.VIEW -d x:1"))
        .contains("Status: ok", "Activity: a.b/.View", "Complete");
    assertThat(sh.run("am start -a none").err())
        .isEqualTo(
            "Error: Activity not started, unable to resolve Intent { act=none flg=0x10000000 }\n");
    assertThat(sh.run("am start -n a.b/.None").err())
        .isEqualTo("Error type 3\nError: Activity class {a.b/a.b.None} does not exist.\n");
    assertThat(sh.run("am start -n a.b/.Private").err())
        .contains("SecurityException: Permission Denial: starting");
    assertThat(Sh.asRoot(device).run("am start -n a.b/.Private").err()).contains("would start");
  }

  @DeviceTest(api = 23)
  void aStoppedAppMissesBroadcastsUntilItIsStarted(Device device) {
    device.install(APP);
    Sh sh = Sh.on(device);
    Sh.Ran unheard =
        printed("Broadcasting: Intent { act=x.NEWS }", "Broadcast completed: result=0");

    assertThat(sh.run("am broadcast -a x.NEWS")).isEqualTo(unheard);
    sh.ok("am start a.b/.Main");
    assertThat(sh.run("am broadcast -a x.NEWS").err())
        .isEqualTo("pmsim: a.b/.Hear would receive it\n");
    assertThat(sh.run("am force-stop a.b; am broadcast -a x.NEWS")).isEqualTo(unheard);
  }
}
